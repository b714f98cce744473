import { chainOf, ownProperty } from "../core/reflect.js";
import { isFunction } from "../core/values.js";

// A constructor may pass `this` on before it has set every field. No class is changed to say when that is, so the stack is
// asked, and only once a field has been found missing.

const MOST_FRAMES = 200;

/** The stack as the engine writes it. A tool's own way to write it may read source maps, which is slow. */
function plainStack(): string {
  const settings = { stackTraceLimit: MOST_FRAMES, prepareStackTrace: undefined };
  const before = Object.keys(settings).map((key) => [key, Reflect.get(Error, key)] as const);
  for (const [key, value] of Object.entries(settings)) Reflect.set(Error, key, value);
  try {
    return new Error().stack ?? "";
  } finally {
    for (const [key, value] of before) Reflect.set(Error, key, value);
  }
}

/** Whether a constructor of the object's class, or of one of its bases, is running. */
export function isUnderConstruction(value: unknown): boolean {
  // The chain starts with the value itself, and ends with `Object.prototype`.
  const classes = chainOf(value)
    .slice(1, -1)
    .map((link): unknown => ownProperty(link, "constructor")?.value)
    .filter(isFunction);
  const stack = classes.length ? `\n${plainStack()}` : "";
  // V8 writes such a frame as "at new Name (", and other engines as "Name@".
  return classes.some(({ name }) => stack.includes(` new ${name || "<anonymous>"} (`) || stack.includes(`\n${name}@`));
}
