import { acceptArguments } from "../contract/arguments.js";
import { joinParts } from "../contract/contract.js";
import type { Boundary, CallParts, Contract } from "../contract/contract.js";
import { checkResult } from "../contract/result.js";
import { signaturesOf } from "../core/queries.js";
import type { Signature, Type } from "../core/type.js";
import { isObject } from "../core/values.js";
import type { Callable } from "../core/values.js";

// What a `@checked` function calls: one function with its arguments, which gives another to call with its result.
// All of this file's types are part of the format.

/** Checks a result, and gives what to return. `self` is given where the function may return its `this`. */
type Leave = (result?: unknown, self?: unknown) => unknown;

/** What a fast path falls back on. */
export interface CheckedKit {
  enter(receiver: unknown, args: ArrayLike<unknown>): Leave;
  /** For arguments that fitted just one overload. `entry` is the function that asks. */
  leave(overload: number, result: unknown, self: unknown, entry: unknown): unknown;
}

export interface CheckedParts extends CallParts {
  /** Takes the place of the usual check of a result, for a function that may return a promise. */
  checkResult?(contract: Contract, signatures: Signature[], result: unknown, self?: object): unknown;
}

/** Gives the kit of one function, for the `entry` that a wrong argument's stack starts below. */
export function kitsFor(type: Type, name: string, owner: string, parts: CheckedParts): (entry: unknown) => CheckedKit {
  const boundary: Boundary = {
    type: { kind: "object", members: [], name: owner },
    provider: "implementation",
    options: undefined,
    parts,
    isOwner: () => false,
    mayExchange: () => false,
    cross: (_contract, value) => value,
    entryOf: () => undefined,
  };
  const all = signaturesOf(type);
  const { provider } = boundary;
  const contractAt = (entry: unknown): Contract => ({ boundary, member: name, signatures: all, provider, entry });
  const finish = (signatures: Signature[], result: unknown, self: unknown, entry: unknown): unknown => {
    const own = isObject(self) ? self : undefined;
    if (parts.checkResult) return parts.checkResult(contractAt(entry), signatures, result, own);
    return own && result === own ? result : checkResult(contractAt(entry), signatures, result);
  };
  return (entry) => ({
    enter(receiver, given) {
      const args = Array.from(given);
      const signatures = acceptArguments(contractAt(entry), args, receiver);
      return function leave(result, self) {
        parts.checkGuard?.(contractAt(leave), signatures, receiver, args, result);
        return finish(signatures, result, self, leave);
      };
    },
    leave: (overload, ...rest) => finish(all.slice(overload, overload + 1), ...rest),
  });
}

/** What takes the arguments where no fast path was emitted. */
export function interpretedEntry(kit: CheckedKit): Callable {
  return function (...args) {
    return kit.enter(this, args);
  };
}

/**
 * Makes the check of one function's arguments.
 *
 * @param owner The name of its class, or "".
 * @param emitted Makes the fast path.
 */
export function checked(
  type: Type,
  name: string,
  owner: string,
  parts: CheckedParts[],
  emitted = interpretedEntry,
): Callable {
  // The kit has to know the function that is made from it, so it is filled in afterwards.
  const kit = {} as CheckedKit;
  const enter = emitted(kit);
  Object.assign(kit, kitsFor(type, name, owner, joinParts(parts))(enter));
  return enter;
}
