import { attempt, ownProperty, prototypeOf, tagOf } from "../check/reflect.js";
import { get, isFunction } from "../check/values.js";
import type { Callable } from "../check/values.js";
import { forwarder } from "./forwarder.js";

const watching = /* @__PURE__ */ new WeakSet<Callable>();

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
export function mapPromise(thenable: object, settle: (value: unknown) => unknown): object {
  return isPlainPromise(thenable) ? thenable.then(settle) : mapWhenAwaited(thenable, settle);
}

/** Lets `settle` see a thenable's value before anyone else, and gives the thenable itself. */
export function watchPromise(thenable: object, settle: (value: unknown) => unknown, fail?: () => void): object {
  if (isPlainPromise(thenable)) {
    // Without a handler, every rejection would be reported as unhandled here, even one that the caller handles.
    void thenable.then(settle, () => fail?.());
    return thenable;
  }
  // It fits a promise type, so it has `then`.
  const original = get(thenable, "then") as Callable;
  if (watching.has(original)) return thenable;
  function then(this: unknown, resolve: unknown, ...rest: unknown[]): unknown {
    const watch = (value: unknown): unknown => (settle(value), isFunction(resolve) ? resolve(value) : value);
    return Reflect.apply(original, this, [watch, ...rest]);
  }
  watching.add(then);
  attempt(() => Reflect.defineProperty(thenable, "then", { value: then, writable: true, configurable: true }), false);
  return thenable;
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
