import { setMark } from "../core/marks.js";
import type { Compiled, Key, Type } from "../core/type.js";
import { get } from "../core/values.js";
import type { Callable } from "../core/values.js";
import { signaturesFor } from "../kinds/arms.js";
import { joinParts } from "./contract.js";
import type { Boundary, CallParts, Contract, ContractOptions } from "./contract.js";
import { errorFirstSignatures } from "./error-first.js";
import { overloads } from "./overloads.js";
import { callQuickly } from "./quick.js";
import { withRejection } from "./thenable.js";
import { knownWrapper, wrappersOf, wrappingOf } from "./wrappers.js";
import type { Wrapping } from "./wrappers.js";

/** A function that has crossed a boundary. */
interface Crossed extends Wrapping {
  /** The function itself, if it crossed as a mere value. */
  readonly wrapper: object;
  /** The fast path, for as long as the function is held to just one type. */
  compiled?: Compiled | undefined;
}

function apply(this: CheckedFunction, original: Callable, receiver: unknown, args: unknown[]): unknown {
  return callQuickly(this.contract, this.compiled, original, receiver, args);
}

/**
 * A Proxy keeps everything else that a function has: `name`, `length`, properties, `new`. This is its
 * handler and its mark at once, since a fresh closure pays for each object that is made for it.
 */
export class CheckedFunction implements Crossed, ProxyHandler<Callable> {
  /** The engine looks a trap up at each call, and finds the first field soonest. */
  declare readonly apply: typeof apply;
  declare readonly original: Callable;
  declare readonly options: ContractOptions | undefined;
  declare readonly recipient: object | undefined;
  declare readonly contract: Contract;
  declare compiled: Compiled | undefined;
  declare readonly wrapper: object;

  constructor(contract: Contract, original: Callable, recipient?: object, compiled?: Compiled) {
    this.apply = apply;
    this.original = original;
    this.options = contract.boundary.options;
    this.recipient = recipient;
    this.contract = contract;
    this.compiled = compiled;
    contract.entry = apply;
    setMark((this.wrapper = new Proxy(original, this)), this);
  }

  get(original: Callable, key: string | symbol): unknown {
    const value = get(original, key);
    // Node's emitters know a wrapper by its `listener`, so `off(f)` on the original finds it too.
    if (key === "listener") return value ?? original;
    // A Proxy has no source text.
    return value === get(Function.prototype, "toString") ? () => Function.prototype.toString.call(original) : value;
  }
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
      ? new CheckedFunction(
          { boundary, member, signatures, provider: "caller", path, entry: undefined },
          callback,
          recipient,
          type,
        )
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

/** A callback's wrapper, if it was last passed at this very place, and so has nothing new to be told. */
export function wrapperAt(
  boundary: Boundary,
  member: Key,
  callback: Callable,
  type: Type,
  path: string,
  recipient: object,
): object | undefined {
  // A function's entries have this form.
  const crossed = knownWrapper(callback, recipient) as Crossed | undefined;
  const contract = crossed?.compiled === type ? crossed.contract : undefined;
  return contract?.boundary === boundary && contract.member === member && contract.path === path
    ? crossed?.wrapper
    : undefined;
}

function asWrapperFor(value: Callable, recipient: object): Crossed | undefined {
  const mark = wrappingOf(value);
  // A function that has a recipient is a `CheckedFunction`.
  return mark?.recipient === recipient ? (mark as Crossed) : undefined;
}

/** For a type whose functions may be passed other functions. One that is passed in two places has two signatures. */
export const callbacks: CallParts = /* @__PURE__ */ joinParts([
  overloads,
  { wrapCallback, wrapperAt, withRejection, errorFirstSignatures },
]);
