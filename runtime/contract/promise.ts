import { ownProperty, prototypeOf, tagOf } from "../check/reflect.js";
import { get, isFunction } from "../check/values.js";
import { forwarder } from "./forwarder.js";

/** Whether calling `then` does nothing but listen. A query builder, or a subclass of `Promise`, may start its work on it. */
function isPlainPromise(value: object): value is Promise<unknown> {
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
export function mapPromise(thenable: object, settle: (value: unknown) => unknown): object {
  return isPlainPromise(thenable) ? thenable.then(settle) : mapWhenAwaited(thenable, settle);
}

/** As `mapPromise`, but the thenable is left alone until somebody asks for its value, and keeps its other members. */
export function mapWhenAwaited(thenable: object, settle: (value: unknown) => unknown): object {
  // It fits a promise type, so it has `then`.
  const start = (): Promise<unknown> =>
    new Promise((resolve, reject) => void (thenable as PromiseLike<unknown>).then(resolve, reject)).then(settle);
  return forwarder(thenable, (key) => {
    const method =
      key !== "constructor" && typeof key === "string" && (ownProperty(Promise.prototype, key)?.value as unknown);
    return isFunction(method) ? (...args) => Reflect.apply(method, start(), args) : undefined;
  });
}
