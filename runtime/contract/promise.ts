import { attempt, ownProperty, prototypeOf, tagOf } from "../core/reflect.js";
import { get, isFunction } from "../core/values.js";
import type { Callable } from "../core/values.js";
import { forwarder } from "./forwarder.js";

type Settle = (value: unknown) => unknown;

/** For each thenable whose `then` has been shadowed, the checks that its value goes through, by what they check for. */
const intercepted = /* @__PURE__ */ new WeakMap<object, Map<unknown, Settle>>();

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

/** Lets `settle` see a thenable's value before anyone else, and says whether that could be arranged. */
export function watchPromise(thenable: object, purpose: unknown, settle: Settle, fail?: () => void): boolean {
  if (isPlainPromise(thenable)) {
    // Without a handler, every rejection would be reported as unhandled here, even one that the caller handles.
    void thenable.then(settle, () => fail?.());
    return true;
  }
  let last: [value: unknown] | undefined;
  return interceptThen(thenable, purpose, (value) => {
    // A promise that is awaited twice has still given one value.
    if (!last || !Object.is(last[0], value)) settle(value);
    last = [value];
    return value;
  });
}

/**
 * Changes a thenable so that whoever asks for its value gets what `settle` makes of it, and says whether that worked.
 * A later `settle` for the same purpose replaces an earlier one, so a promise that is returned again and again does not
 * gather them.
 */
export function interceptThen(thenable: object, purpose: unknown, settle: Settle): boolean {
  const known = intercepted.get(thenable);
  if (known) return !!known.set(purpose, settle);
  const checks = new Map([[purpose, settle]]);
  // It fits a promise type, so it has `then`.
  const original = get(thenable, "then") as Callable;
  function then(this: unknown, resolve: unknown, reject: unknown): Promise<unknown> {
    const check = (given: unknown): unknown => {
      let value = given;
      try {
        for (const each of checks.values()) value = each(value);
      } catch (error) {
        if (isFunction(reject)) return reject(error);
        throw error;
      }
      return isFunction(resolve) ? resolve(value) : value;
    };
    return Reflect.apply(original, this, [check, reject]) as Promise<unknown>;
  }
  const shadow = (key: string, value: unknown): boolean =>
    attempt(() => Reflect.defineProperty(thenable, key, { value, writable: true, configurable: true }), false);
  const isPlain = isPlainPromise(thenable);
  if (!shadow("then", then) || get(thenable, "then") !== then) return false;
  // `await` takes the value without calling `then` if the constructor is `Promise` itself.
  if (isPlain) shadow("constructor", new Proxy(thenable.constructor, {}));
  // A class that overrides these may get at its value without calling `then`.
  for (const key of ["catch", "finally"] as const) {
    if (isFunction(get(thenable, key)) && get(thenable, key) !== get(Promise.prototype, key))
      shadow(key, (handler?: () => void) => then.call(thenable, undefined, undefined)[key](handler));
  }
  return !!intercepted.set(thenable, checks);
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
