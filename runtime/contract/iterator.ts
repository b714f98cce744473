import { fits } from "../check/fits.js";
import { setMark } from "../check/marks.js";
import { get, isFunction, isObject } from "../check/values.js";
import { joinPath } from "../descriptor/print.js";
import type { Type } from "../descriptor/type.js";
import { firstFinding, report } from "./blame.js";
import type { Contract } from "./contract.js";
import type { Wrapping } from "./wrappers.js";

/** An iterator or iterable, sync or async, that checks each item as it is yielded. */
export function wrapIterator(contract: Contract, original: object, item: Type, path: string): object {
  let count = 0;

  const checkStep = (step: unknown, entry: unknown): unknown => {
    if (!isObject(step) || get(step, "done")) return step;
    const value = get(step, "value");
    const at = joinPath(path, count++);
    if (fits(value, item))
      return { ...step, value: contract.boundary.cross(contract, value, item, contract.provider, at) };
    try {
      report({ ...contract, entry }, contract.provider, "yielded a wrong item", firstFinding(value, item, at));
    } catch (error) {
      close(original);
      throw error;
    }
    return step;
  };

  const forward = (key: string | symbol): unknown => {
    const method = get(original, key);
    if (!isFunction(method) || key === "constructor") return method;
    return function forwarded(...args: unknown[]): unknown {
      const result = Reflect.apply(method, original, args);
      if (result === original) return wrapper;
      if (!isObject(result)) return result;
      if (key === Symbol.iterator || key === Symbol.asyncIterator) return wrapIterator(contract, result, item, path);
      if (key !== "next" && key !== "throw" && key !== "return") return result;
      const settle = (step: unknown): unknown => checkStep(step, settle);
      return isFunction(get(result, "then")) ? Promise.resolve(result).then(settle) : checkStep(result, forwarded);
    };
  };

  // A Proxy may not answer differently for a frozen target's properties, so the target is an heir.
  const wrapper: object = new Proxy(
    Object.isFrozen(original) && !Array.isArray(original) ? (Object.create(original) as object) : original,
    {
      get: (_target, key) => forward(key),
    },
  );
  const mark: Wrapping = { original, options: contract.boundary.options };
  setMark(wrapper, mark);
  return wrapper;
}

/** A loop does not close an iterator whose `next` threw, so its `finally` would never run. */
function close(iterator: object): void {
  const finish = get(iterator, "return");
  // The violation is the error that matters, as a loop body's is.
  if (isFunction(finish)) new Promise((resolve) => resolve(finish.call(iterator))).catch(() => undefined);
}
