import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { isFunction } from "../../../../runtime/core/values.js";

const DIST = join(dirname(fileURLToPath(import.meta.url)), "../../../..");
const OWN = join(DIST, "/");
const FRAMES = 30;
/** Enough to reach the test from deep in the code that it calls. */
const DEEP_FRAMES = 100;

/** The frames of the current stack, below `entry` if that is given, to be turned into text only if they are needed. */
export function captureStack(entry?: unknown): { stack?: unknown } {
  const holder = {};
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, "stackTraceLimit", FRAMES);
  Error.captureStackTrace(holder, isFunction(entry) ? entry : undefined);
  Reflect.set(Error, "stackTraceLimit", limit);
  return holder;
}

/** Each `file:line` that is neither Node's nor ours, nearest first. The text is read, since source maps apply only to it. */
export function placesIn({ stack }: { stack?: unknown }): string[] {
  return String(stack)
    .split("\n")
    .flatMap((frame) => {
      const [, name = "", line] = /^\s+at (?:async )?(?:.*? \((?=file:|\/|\w:))?(.+):(\d+):\d+\)?$/.exec(frame) ?? [];
      const file = pathOf(name);
      return isAbsolute(file) && !file.startsWith(OWN) ? `${file}:${line}` : [];
    });
}

function pathOf(name: string): string {
  return name.startsWith("file:") ? fileURLToPath(name) : name;
}

/** A place in the code as it runs, with no source map applied. */
export interface Frame {
  file: string;
  line: number | null;
}

/** The frames below `entry` that are not ours. This is far quicker than a stack's text under a test runner. */
export function captureFrames(entry: unknown): Frame[] {
  const holder: { stack?: NodeJS.CallSite[] } = {};
  const before = {
    stackTraceLimit: Error.stackTraceLimit,
    prepareStackTrace: Reflect.get(Error, "prepareStackTrace") as unknown,
  };
  Object.assign(Error, { stackTraceLimit: DEEP_FRAMES, prepareStackTrace: (_error: Error, sites: unknown) => sites });
  try {
    Error.captureStackTrace(holder, isFunction(entry) ? entry : undefined);
    return (holder.stack ?? [])
      .map((site) => ({ file: pathOf(site.getFileName() ?? ""), line: site.getLineNumber() }))
      .filter(({ file }) => !file.startsWith(OWN));
  } finally {
    Object.assign(Error, before);
  }
}
