import { joinPath } from "../core/print.js";
import type { ObjectType } from "../core/type.js";
import { get, isFunction, isObject } from "../core/values.js";
import { admits, findingsAt, report, withCallSite } from "./blame.js";
import { watchesOnly } from "./contract.js";
import type { Contract } from "./contract.js";
import { forwarder } from "./forwarder.js";
import type { Override } from "./forwarder.js";
import { watchPromise } from "./watched-promise.js";

/** An iterator or iterable, sync or async, that checks each item as it is yielded, and a generator's returned value. */
export function wrapIterator(contract: Contract, original: object, type: ObjectType, path: string): object {
  const adopt = (inner: object): object => (inner === original ? wrapper : wrapIterator(contract, inner, type, path));
  const wrapper: object = forwarder(
    original,
    checkedSteps(contract, original, type, path, adopt),
    contract.boundary.options,
  );
  return wrapper;
}

/** The checked forms of an iterator's or iterable's methods. `adopt` gives checks to each iterator that it makes. */
export function checkedSteps(
  contract: Contract,
  original: object,
  type: ObjectType,
  path: string,
  adopt: (inner: object) => unknown,
): Override {
  const { boundary, provider } = contract;
  let count = 0;
  /** A generator that has ended, by whatever means, answers `undefined` from then on. */
  let hasEnded = false;

  const checkStep = (step: unknown, isAskedToEnd: boolean, entry: unknown, held = contract): unknown => {
    if (!isObject(step)) return step;
    const isDone = !!stepOf(step).done;
    // What `return` gives back is the caller's own argument.
    const wanted = isDone ? !hasEnded && !isAskedToEnd && type.returns : type.of?.[0];
    hasEnded ||= isDone;
    if (!wanted) return step;
    const { value } = stepOf(step);
    const index = isDone ? count : count++;
    const isAdmitted = admits(boundary, value, wanted, provider);
    if (isAdmitted && !boundary.mayExchange(value)) return step;
    const at = isDone ? `${path}.return` : joinPath(path, index);
    const crossed = (): unknown => {
      const given = boundary.cross(contract, value, wanted, provider, at);
      return given === value ? step : { ...step, value: given };
    };
    if (isAdmitted) return crossed();
    try {
      const deed = isDone ? "ended with a wrong value" : "yielded a wrong item";
      report({ ...held, entry }, provider, deed, findingsAt(boundary, value, wanted, at));
    } catch (error) {
      close(original);
      end(error);
    }
    return boundary.isInPlace ? crossed() : step;
  };

  const end = (error: unknown): never => {
    hasEnded = true;
    throw error;
  };

  return (key, method) => {
    if (key === Symbol.iterator || key === Symbol.asyncIterator) {
      return (...args) => {
        const inner = Reflect.apply(method, original, args);
        return isObject(inner) ? adopt(inner) : inner;
      };
    }
    if (key !== "next" && key !== "throw" && key !== "return") return undefined;
    return function advance(...args): unknown {
      let step: unknown;
      try {
        step = Reflect.apply(method, original, args);
      } catch (error) {
        end(error);
      }
      if (!isObject(step) || !isFunction(stepOf(step).then)) return checkStep(step, key === "return", advance);
      const later = withCallSite({ ...contract, entry: advance });
      const settle = (step: unknown): unknown => checkStep(step, key === "return", settle, later);
      if (!watchesOnly(boundary)) return Promise.resolve(step).then(settle, end);
      watchPromise(step, type, settle, () => (hasEnded = true));
      return step;
    };
  };
}

/** Any object can be asked for these. Each is read by name, which is several times as fast as `get`. */
function stepOf(step: object): { done?: unknown; value?: unknown; then?: unknown } {
  return step;
}

/** A loop does not close an iterator whose `next` threw, so its `finally` would never run. */
export function close(iterator: object): void {
  const finish = get(iterator, "return");
  // The violation is the error that matters, as a loop body's is.
  if (isFunction(finish)) new Promise((resolve) => resolve(Reflect.apply(finish, iterator, []))).catch(() => undefined);
}
