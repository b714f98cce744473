import { Identity } from "../core/marks.js";
import { isFunction, peek } from "../core/values.js";
import type { Callable } from "../core/values.js";

// Code tells functions apart by their `length`, as Express does its error handlers, so a view's has the original's.

/** Reading `length` is a call into the engine, ten times as dear as a private field left on the function. */
class Measured extends Identity {
  readonly #length: number | undefined;

  constructor(method: Callable, length: number | undefined) {
    super(method);
    this.#length = length;
  }

  static lengthOf(method: Callable): number | undefined {
    return #length in method ? method.#length : measure(method);
  }
}

function measure(method: Callable): number | undefined {
  const given = peek(method, "length");
  // A Proxy that answers every key has no length to tell.
  const length = typeof given === "number" ? given : undefined;
  try {
    new Measured(method, length);
  } catch {
    // An engine may refuse a private field on a frozen function, which is then measured each time.
  }
  return length;
}

export function lengthOf(method: unknown): number | undefined {
  return isFunction(method) ? Measured.lengthOf(method) : undefined;
}

/** `method`, whose length is `own`, with the length `wanted` where that is known. */
export function withLength<Method>(method: Method, own: number, wanted: number | undefined): Method {
  return wanted === undefined || wanted === own ? method : Object.defineProperty(method, "length", { value: wanted });
}

/** Makes `lengthOf` answer for a new function that only views will see. That is far quicker than `withLength`. */
export function measuredAs(method: Callable, length: number): Callable {
  new Measured(method, length);
  return method;
}
