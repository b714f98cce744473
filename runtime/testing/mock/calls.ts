import { kindOf } from "../../core/received.js";
import { isFunction } from "../../core/values.js";
import { thrownAt } from "../../core/errors.js";
import { recordedBy } from "./runners.js";

const records = /* @__PURE__ */ new WeakMap<object, unknown[][]>();

export function keepRecord(method: object, calls: unknown[][]): void {
  records.set(method, calls);
}

/**
 * The arguments of each call so far, as the caller passed them. With `spy`, the runner's resets empty it.
 *
 * @example
 * assert.deepEqual(callsOf(store.get), [["a"]]);
 */
export function callsOf<A extends unknown[]>(method: ((...args: A) => unknown) | (new (...args: A) => unknown)): A[] {
  const calls = isFunction(method) && (recordedBy(method) ?? records.get(method));
  // Only calls whose arguments fitted are recorded. `Array.from` gives lists of this realm, which Jest's are not.
  if (calls) return Array.from(calls, (args) => [...args] as A);
  const received = isFunction(method) ? "another function" : kindOf(method);
  const message = `callsOf takes a method of a mock, as in callsOf(store.get), and was given ${received}.`;
  throw thrownAt(callsOf, new TypeError(message));
}
