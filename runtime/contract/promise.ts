import { ownProperty, prototypeOf, tagOf } from "../core/reflect.js";
import { get, isFunction } from "../core/values.js";
import { forwarder } from "./forwarder.js";

export type Settle = (value: unknown) => unknown;

/** Whether calling `then` does nothing but listen. A query builder, or a subclass of `Promise`, may start its work on it. */
export function isPlainPromise(value: object): value is Promise<unknown> {
  const prototype = prototypeOf(value);
  // Of any realm: there, too, `Promise.prototype` holds the tag itself and stands just below `Object.prototype`.
  const isBuiltIn =
    prototype === Promise.prototype ||
    (tagOf(value) === "Promise" &&
      !!ownProperty(prototype, Symbol.toStringTag) &&
      prototype?.constructor?.name === "Promise" &&
      !prototypeOf(prototypeOf(prototype)));
  return isBuiltIn && get(value, "then") === get(prototype, "then");
}

/** A promise of what `settle` makes of a thenable's value. */
export function mapPromise(thenable: object, settle: Settle): object {
  return isPlainPromise(thenable) ? thenable.then(settle) : mapWhenAwaited(thenable, settle);
}

/** As `mapPromise`, but the thenable is left alone until somebody asks for its value, and keeps its other members. */
export function mapWhenAwaited(thenable: object, settle: Settle): object {
  // It fits a promise type, so it has `then`.
  const start = (): Promise<unknown> =>
    new Promise((resolve, reject) => void (thenable as PromiseLike<unknown>).then(resolve, reject)).then(settle);
  return forwarder(thenable, (key) => {
    const method =
      key !== "constructor" && typeof key === "string" && (ownProperty(Promise.prototype, key)?.value as unknown);
    return isFunction(method) ? (...args) => Reflect.apply(method, start(), args) : undefined;
  });
}
