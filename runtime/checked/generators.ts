import { admits, findingsAt, report } from "../contract/blame.js";
import type { Contract } from "../contract/contract.js";
import { close } from "../contract/iterator.js";
import { joinPath } from "../core/print.js";
import { armsOf, isNullish } from "../core/queries.js";
import { isThenable } from "../core/reflect.js";
import type { ObjectType, Signature, Type } from "../core/type.js";
import { boxed, get, isFunction, isObject } from "../core/values.js";
import type { Indexable } from "../core/values.js";
import { whileChecking } from "../core/walked.js";
import { any } from "../kinds/keyword.js";
import { anyOf } from "../kinds/union.js";
import type { CheckedParts, Leave } from "./boundary.js";
import { checkedThenable } from "./promises.js";

// A checked generator passes each value that it yields through `item`, and what it delegates to through `items`.

interface GeneratorLeave extends Leave {
  item(value?: unknown): unknown;
  items(iterable: unknown): unknown;
}

const asItIs = (value?: unknown): unknown => value;

/** What a generator gets if it runs unchecked. */
const UNCHECKED: GeneratorLeave = /* @__PURE__ */ Object.assign((value?: unknown) => value, {
  item: asItIs,
  items: asItIs,
});

function leaveGenerator(contract: Contract, signatures: Signature[] | undefined, isAsync: boolean): GeneratorLeave {
  if (!signatures) return UNCHECKED;
  const { boundary, provider } = contract;
  const iterators = signatures.flatMap(({ returns }) => armsOf(returns).filter((arm) => !isNullish(arm)));
  const typeOf = (part: (iterator: ObjectType) => Type | undefined): Type =>
    anyOf(iterators.map((each) => (each.kind === "object" && each.holds === "items" && part(each)) || any));
  const [itemType, resultType] = [typeOf(({ of }) => of?.[0]), typeOf(({ returns }) => returns)];
  let count = 0;
  /** A violation is thrown at its `yield`, where the generator's own `catch` may take it. Its end throws it again. */
  let thrown: [error: unknown] | undefined;

  const check = (value: unknown, type: Type, deed: string, path: () => string, entry: unknown): unknown => {
    // An `async` generator awaits what it yields and returns.
    if (isAsync && isThenable(value))
      return checkedThenable(value, (settled, at) => check(settled, type, deed, path, at));
    try {
      return whileChecking(() => {
        if (!admits(boundary, value, type, provider))
          report({ ...contract, entry }, provider, deed, findingsAt(boundary, value, type, path()), signatures);
        return value;
      }, value);
    } catch (error) {
      thrown ??= [error];
      throw error;
    }
  };
  function item(value?: unknown): unknown {
    const index = count++;
    return check(value, itemType, "yielded a wrong item", () => joinPath("result", index), item);
  }
  function leave(value?: unknown): unknown {
    if (thrown) throw thrown[0];
    return check(value, resultType, "ended with a wrong value", () => "result.return", leave);
  }
  return Object.assign(leave, { item, items: (iterable: unknown) => mapItems(iterable, item, isAsync) });
}

/** What `yield*` takes in place of an iterable. It passes every step on, with `item` applied to each value. */
function mapItems(iterable: unknown, item: (value: unknown) => unknown, mayBeAsync: boolean): unknown {
  const isAsync = mayBeAsync && iterable != null && !!get(iterable, Symbol.asyncIterator);
  const key = isAsync ? Symbol.asyncIterator : Symbol.iterator;
  const start = iterable != null && get(iterable, key);
  // The engine has its own error for what cannot be iterated.
  if (!isFunction(start)) return iterable;
  const iterator = Reflect.apply(start, iterable, []);
  const checkStep = (step: unknown): unknown => {
    if (!isObject(step) || get(step, "done")) return step;
    try {
      return { done: false, value: item(get(step, "value")) };
    } catch (error) {
      close(boxed(iterator));
      throw error;
    }
  };
  const steps: Indexable = { [key]: () => steps };
  for (const name of ["next", "throw", "return"]) {
    const method = get(iterator, name);
    if (!isFunction(method)) continue;
    steps[name] = (...args: unknown[]): unknown => {
      const step = Reflect.apply(method, iterator, args);
      return isAsync ? Promise.resolve(step).then(checkStep) : checkStep(step);
    };
  }
  return steps;
}

/** For a generator. */
export const generators: CheckedParts = {
  leaveGenerator: (contract, signatures) => leaveGenerator(contract, signatures, false),
};

/** For an `async` generator. */
export const asyncGenerators: CheckedParts = {
  leaveGenerator: (contract, signatures) => leaveGenerator(contract, signatures, true),
};
