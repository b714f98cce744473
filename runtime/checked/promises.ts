import type { Contract } from "../contract/contract.js";
import { isPlainPromise } from "../contract/promise.js";
import { checkResult, returnsOf } from "../contract/result.js";
import { checkResolved, promisedBy } from "../contract/settled.js";
import { fits } from "../core/fits.js";
import type { Signature } from "../core/type.js";
import { get, isFunction, isObject } from "../core/values.js";
import type { CheckedParts } from "./index.js";

/** By signature, what has been returned for each promise, so that a function that keeps one returns the same each time. */
const followers = /* @__PURE__ */ new WeakMap<Signature, WeakMap<object, unknown>>();

/** What a function that is not `async` returns for its result. `self` needs no check. */
function checkSyncResult(contract: Contract, signatures: Signature[], result: unknown, self?: object): unknown {
  const returns = returnsOf(contract, signatures);
  const [first] = signatures;
  if (self && result === self && !promisedBy(contract, returns, result)) return result;
  if (!first || !isObject(result) || !promisedBy(contract, returns, result) || !fits(result, returns))
    return checkResult(contract, signatures, result);
  // No other promise could stand in for a query builder, or for one that has been given a `cancel`.
  if (!isPlainPromise(result) || Object.getOwnPropertyNames(result).length) return result;
  const known = followers.get(first) ?? new WeakMap<object, unknown>();
  followers.set(first, known);
  const settle = (value: unknown): unknown =>
    self && value === self ? value : checkResolved(contract, signatures, value, settle);
  if (!known.has(result)) known.set(result, result.then(settle));
  return known.get(result);
}

/**
 * What an `async` function returns for its result. The engine calls the `then` of a returned promise one
 * tick later, and does just the same for a thenable that passes the call on, so the check takes no tick.
 */
function checkAsyncResult(contract: Contract, signatures: Signature[], result: unknown, self?: object): unknown {
  const then = isObject(result) && get(result, "then");
  if (!isFunction(then))
    return self && result === self ? result : checkResolved(contract, signatures, result, contract.entry);
  return {
    then(resolve: (value: unknown) => void, reject: (error: unknown) => void): void {
      const settle = (value: unknown): void => {
        try {
          resolve(checkAsyncResult({ ...contract, entry: settle }, signatures, value, self));
        } catch (error) {
          reject(error);
        }
      };
      Reflect.apply(then, result, [settle, reject]);
    },
  };
}

/** For a function that is not `async`, and may return a promise. */
export const promiseResults: CheckedParts = { checkResult: checkSyncResult };

/** For an `async` function. */
export const asyncResults: CheckedParts = { checkResult: checkAsyncResult };
