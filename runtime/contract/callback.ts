import { signaturesFor } from "../check/arms.js";
import { setMark } from "../check/marks.js";
import { get, isObject } from "../check/values.js";
import type { Callable } from "../check/values.js";
import type { Compiled, Type } from "../descriptor/type.js";
import { call } from "./call.js";
import type { Boundary, Contract } from "./contract.js";
import { checkResult } from "./result.js";
import { wrappersOf, wrappingOf } from "./wrappers.js";
import type { Wrapping } from "./wrappers.js";

/** A function that has crossed a boundary. It is also its wrapper's mark. */
interface Crossed extends Wrapping {
  /** The function itself, if it crossed as a mere value. */
  wrapper: object;
  /** The fast path, for as long as the function is held to just one type. */
  compiled?: Compiled | undefined;
}

function accepts<Value>(test: ((value: Value) => boolean) | undefined, value: Value): boolean {
  try {
    return !!test?.(value);
  } catch {
    return false;
  }
}

function exchangesAny(boundary: Boundary, args: unknown[]): boolean {
  for (const arg of args) if (isObject(arg) && boundary.mayExchange(arg)) return true;
  return false;
}

function readThrough(original: Callable, key: string | symbol): unknown {
  const value = get(original, key);
  // Node's emitters know a wrapper by its `listener`, so `off(f)` on the original finds it too.
  if (key === "listener") return value ?? original;
  // A Proxy has no source text.
  return value === get(Function.prototype, "toString") ? () => Function.prototype.toString.call(original) : value;
}

/** A Proxy keeps everything else that a function has: `name`, `length`, properties, `new`. */
export function wrapFunction(contract: Contract, original: Callable, recipient?: object, compiled?: Compiled): Crossed {
  function apply(_target: Callable, receiver: unknown, args: unknown[]): unknown {
    const fast = crossed.compiled;
    const { boundary } = contract;
    if (!accepts(fast?.takes, args) || exchangesAny(boundary, args)) {
      return call(contract, original, receiver, args);
    }
    const result = Reflect.apply(original, receiver, args);
    const isPlain = accepts(fast?.gives, result) && !(isObject(result) && boundary.mayExchange(result));
    return isPlain ? result : checkResult(contract, contract.signatures, result);
  }
  const wrapper = new Proxy(original, { apply, get: readThrough });
  const crossed: Crossed = { original, options: contract.boundary.options, recipient, wrapper, contract, compiled };
  contract.entry = apply;
  setMark(wrapper, crossed);
  return crossed;
}

/**
 * The one wrapper that `recipient` ever gets for a callback, which arrives under `outer` at `path`.
 * A function that first arrived as a mere value stays itself, or `off` would not find what `on` stored.
 */
export function wrapCallback(outer: Contract, callback: Callable, type: Type, path: string, recipient: object): object {
  const { boundary, member } = outer;
  const signatures = signaturesFor(callback, type);
  const wrappers = wrappersOf<Crossed>(callback);
  // Behind one boundary may lie another around the same object, and both share the outer one's wrapper.
  let crossed = wrappers.get(recipient) ?? asWrapperFor(callback, recipient);
  if (!crossed) {
    crossed = signatures.length
      ? wrapFunction({ boundary, member, signatures, provider: "caller", path }, callback, recipient, type)
      : { original: callback, wrapper: callback };
    wrappers.set(recipient, crossed);
  } else if (crossed.contract && signatures.length) {
    const { contract } = crossed;
    if (contract.signatures !== signatures) {
      contract.signatures = [...new Set([...contract.signatures, ...signatures])];
      crossed.compiled = undefined;
    }
    // Errors name the place where it was last passed.
    contract.boundary = boundary;
    contract.member = member;
    contract.path = path;
  }
  return crossed.wrapper;
}

function asWrapperFor(value: Callable, recipient: object): Crossed | undefined {
  const mark = wrappingOf(value);
  // A function that has a recipient was made by `wrapFunction`.
  return mark?.recipient === recipient ? (mark as Crossed) : undefined;
}
