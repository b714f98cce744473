import { withCallSite } from "../contract/blame.js";
import type { Contract } from "../contract/contract.js";
import { isPlainPromise } from "../contract/promise.js";
import { checkResult, returnsOf } from "../contract/result.js";
import { checkResolved, promisedBy } from "../contract/settled.js";
import { fits } from "../core/fits.js";
import { isThenable } from "../core/reflect.js";
import type { Signature } from "../core/type.js";
import { isObject } from "../core/values.js";
import { whileChecking } from "../core/walked.js";
import type { CheckedParts } from "./boundary.js";

/** By signature, what has been returned for each promise, so that a function that keeps one returns the same each time. */
const followers = /* @__PURE__ */ new WeakMap<Signature, WeakMap<object, unknown>>();

/** Checks what a promise gave to `settler`. `self` needs no check. */
function checkLater(
  contract: Contract,
  signatures: Signature[],
  value: unknown,
  settler: unknown,
  self?: object,
): unknown {
  return self && value === self
    ? value
    : whileChecking(() => checkResolved(contract, signatures, value, settler), value);
}

/** What a function that is not `async` returns for its result. `self` needs no check. */
function checkSyncResult(contract: Contract, signatures: Signature[], result: unknown, self?: object): unknown {
  const returns = returnsOf(contract, signatures);
  const [first] = signatures;
  if (self && result === self && !promisedBy(contract, returns, result)) return result;
  if (!first || !isObject(result) || !promisedBy(contract, returns, result) || !fits(result, returns))
    return checkResult(contract, signatures, result);
  const isWatched = !!contract.boundary.options;
  // No other promise could stand in for a query builder, or for one that has been given a `cancel`.
  if (!isPlainPromise(result) || (!isWatched && Object.getOwnPropertyNames(result).length)) return result;
  const later = withCallSite(contract);
  const settle = (value: unknown): unknown => checkLater(later, signatures, value, settle, self);
  if (isWatched) {
    // The handler may have been taken off by the time that the promise settles, and nobody is there to catch a throw.
    result.then(settle).catch(() => undefined);
    return result;
  }
  const known = followers.get(first) ?? new WeakMap<object, unknown>();
  followers.set(first, known);
  if (!known.has(result)) known.set(result, result.then(settle));
  return known.get(result);
}

/**
 * A thenable that gives what `check` makes of another's value. The engine calls the `then` of a returned promise one
 * tick later, and does just the same for a thenable that passes the call on, so the check takes no tick.
 */
export function checkedThenable(
  thenable: PromiseLike<unknown>,
  check: (value: unknown, entry: unknown) => unknown,
): object {
  return {
    then(resolve: (value: unknown) => void, reject: (error: unknown) => void): void {
      const settle = (value: unknown): void => {
        try {
          resolve(check(value, settle));
        } catch (error) {
          reject(error);
        }
      };
      thenable.then(settle, reject);
    },
  };
}

/** What an `async` function returns for its result. */
function checkAsyncResult(contract: Contract, signatures: Signature[], result: unknown, self?: object): unknown {
  if (!isThenable(result))
    return self && result === self ? result : checkResolved(contract, signatures, result, contract.entry);
  return checkedThenable(result, (value, entry) =>
    whileChecking(() => checkAsyncResult({ ...contract, entry }, signatures, value, self), value),
  );
}

/** For a function that is not `async`, and may return a promise. */
export const promiseResults: CheckedParts = { checkResult: checkSyncResult };

/** For an `async` function. */
export const asyncResults: CheckedParts = { checkResult: checkAsyncResult };
