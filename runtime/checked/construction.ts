import { chainOf, ownProperty } from "../core/reflect.js";
import { isFunction, isObject } from "../core/values.js";
import type { Callable } from "../core/values.js";

// A constructor may pass `this` on before it has set every field. No class is changed to say when that is, so the stack is
// asked, and only once a field has been found missing.

const MOST_FRAMES = 100;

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

/** Makes a test, for this moment only, of whether a constructor of an object's class, or of a base, is running. */
export function createConstructionTest(): (value: unknown) => boolean {
  let stack: string | undefined;
  const isRunning = ({ name }: Callable): boolean => {
    stack ??= `\n${plainStack()}`;
    // V8 writes such a frame as "at new Name (", and other engines as "Name@".
    return stack.includes(` new ${name || "<anonymous>"} (`) || stack.includes(`\n${name || "anonymous"}@`);
  };
  // The chain starts with the value itself, and ends with `Object.prototype`.
  return (value) =>
    isObject(value) &&
    chainOf(value)
      .slice(1, -1)
      .map((link): unknown => ownProperty(link, "constructor")?.value)
      .filter(isFunction)
      .some(isRunning);
}
