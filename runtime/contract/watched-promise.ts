import { armsOf } from "../core/queries.js";
import { attempt } from "../core/reflect.js";
import type { Signature, Type } from "../core/type.js";
import { boxed, get, isFunction } from "../core/values.js";
import type { Callable } from "../core/values.js";
import { withCallSite } from "./blame.js";
import { pathIn, watchesOnly } from "./contract.js";
import type { CallParts, Contract } from "./contract.js";
import { isPlainPromise, mapWhenAwaited } from "./promise.js";
import type { Settle } from "./promise.js";
import { checkSettled, promisedBy } from "./settled.js";

// Checks a promise's value while the promise stays the same object: one that is only watched, and any subtype of `Promise`.

/** For each thenable whose `then` has been shadowed, the checks that its value goes through, by what they check for. */
const intercepted = /* @__PURE__ */ new WeakMap<object, Map<unknown, Settle>>();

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
function interceptThen(thenable: object, purpose: unknown, settle: Settle): boolean {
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

/** What the other party gets for a promise that has to stay itself. It leaves any other result to `followPromise`. */
function keepPromise(contract: Contract, signatures: Signature[], type: Type, result: object): object | undefined {
  const { boundary, provider } = contract;
  const isSubtype = armsOf(type).some((arm) => arm.awaited);
  const promised = (isSubtype || watchesOnly(boundary)) && promisedBy(contract, type, result);
  if (!promised) return undefined;
  const later = withCallSite(contract);
  const settle = (value: unknown): unknown => checkSettled(later, signatures, promised, value, settle);
  if (!isSubtype) return (watchPromise(result, promised, settle), result);
  // Under `enforce`, a subtype's own methods get their checks as any object's do.
  const promise = boxed(boundary.cross(contract, result, type, provider, pathIn(contract, "result")));
  // Its maker may await it too, and must not be given a view.
  const check = (value: unknown): unknown => (checkSettled(later, signatures, promised, value, check), value);
  const isChanged = (watchesOnly(boundary) ? watchPromise : interceptThen)(promise, promised, check);
  // A frozen promise, or a Proxy for a remote value, refuses the change and gets a forwarder.
  return isChanged ? promise : mapWhenAwaited(promise, settle);
}

/** For a type with a subtype of `Promise` as a result, and for any promise under `enforce`. */
export const keptPromises: CallParts = { keepPromise };
