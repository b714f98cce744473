import { isFunction } from "../core/values.js";
import { acceptArguments } from "./arguments.js";
import type { Contract } from "./contract.js";
import { wrappingOf } from "./wrappers.js";

/**
 * `await` hears only of what its two callbacks are given. If the first one's wrapper merely threw
 * at a wrong value, the wait would never end.
 */
export function withRejection({ boundary }: Contract, passed: unknown[]): unknown[] {
  const [resolve, reject, ...rest] = passed;
  const wrapped = wrappingOf(resolve)?.contract;
  if (!wrapped || !isFunction(resolve) || !isFunction(reject) || boundary.options?.onViolation) return passed;
  const checkFirst = (...args: unknown[]): unknown => {
    try {
      acceptArguments({ ...wrapped, entry: checkFirst }, args, undefined);
    } catch (error) {
      return reject(error);
    }
    return resolve(...args);
  };
  return [checkFirst, reject, ...rest];
}
