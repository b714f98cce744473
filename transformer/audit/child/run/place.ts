import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";

const DIST = join(dirname(fileURLToPath(import.meta.url)), "../../../..");
const OWN = join(DIST, "/");
const FRAMES = 30;

/** The frames of the current stack, to be turned into text only if they are needed. */
export function captureStack(): { stack?: unknown } {
  const holder = {};
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, "stackTraceLimit", FRAMES);
  Error.captureStackTrace(holder);
  Reflect.set(Error, "stackTraceLimit", limit);
  return holder;
}

/** The nearest `file:line` that is neither Node's nor ours. The text is read, since source maps apply only to it. */
export function placeIn({ stack }: { stack?: unknown }): string | undefined {
  for (const frame of String(stack).split("\n")) {
    const [, name = "", line] = /^\s+at (?:async )?(?:.*? \((?=file:|\/|\w:))?(.+):(\d+):\d+\)?$/.exec(frame) ?? [];
    const file = name.startsWith("file:") ? fileURLToPath(name) : name;
    if (isAbsolute(file) && !file.startsWith(OWN)) return `${file}:${line}`;
  }
  return undefined;
}
