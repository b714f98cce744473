import { acceptArguments } from "../contract/arguments.js";
import { joinParts } from "../contract/contract.js";
import type { Contract } from "../contract/contract.js";
import { checkResult } from "../contract/result.js";
import { signaturesOf } from "../core/queries.js";
import type { Signature, Type } from "../core/type.js";
import { isObject } from "../core/values.js";
import type { Callable } from "../core/values.js";
import { checking, whileChecking } from "../core/walked.js";
import { boundaryOf } from "./boundary.js";
import type { CheckedParts, Leave } from "./boundary.js";

// What a `@checked` function calls: one function with its arguments, which gives another to call with its result.
// All of this file's types are part of the format.

/** What a fast path falls back on. */
export interface CheckedKit {
  enter(receiver: unknown, args: ArrayLike<unknown>): Leave;
  /** For arguments that fitted just one overload. `entry` is the function that asks. */
  leave(overload: number, result: unknown, self: unknown, entry: unknown): unknown;
}

/** Makes the fast path. It sets `state.busy` while it reads an object. */
export type MakeEntry = (kit: CheckedKit, state: { busy: boolean }) => Callable;

/** Gives the kit of one function, for the `entry` that a wrong argument's stack starts below. */
export function kitsFor(type: Type, name: string, owner: string, parts: CheckedParts): (entry: unknown) => CheckedKit {
  const boundary = boundaryOf(owner, parts);
  const all = signaturesOf(type);
  const { provider } = boundary;
  const contractAt = (entry: unknown): Contract => ({ boundary, member: name, signatures: all, provider, entry });
  const finish = (contract: Contract, signatures: Signature[], result: unknown, self: unknown): unknown => {
    const own = isObject(self) ? self : undefined;
    if (parts.checkResult) return parts.checkResult(contract, signatures, result, own);
    return own && result === own ? result : checkResult(contract, signatures, result);
  };
  return (entry) => ({
    enter(receiver, given) {
      const args = Array.from(given);
      const contract = { ...contractAt(entry), call: args };
      const signatures = whileChecking(() => acceptArguments(contract, args, receiver), undefined);
      if (parts.leaveGenerator) return parts.leaveGenerator(contract, signatures);
      return function leave(result, self) {
        if (!signatures) return result;
        contract.entry = leave;
        return whileChecking(() => {
          parts.checkGuard?.(contract, signatures, receiver, args, result);
          return finish(contract, signatures, result, self);
        }, result);
      };
    },
    leave: (overload, result, self, entry) =>
      whileChecking(() => finish(contractAt(entry), all.slice(overload, overload + 1), result, self), result),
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
 */
export function checked(
  type: Type,
  name: string,
  owner: string,
  given: CheckedParts[],
  makeEntry: MakeEntry = interpretedEntry,
): Callable {
  const parts = joinParts(given);
  const { reporter } = parts;
  // The kit has to know the function that is made from it, so it is filled in afterwards.
  const kit = {} as CheckedKit;
  const quick = makeEntry(kit, checking);
  function counted(this: unknown, ...args: unknown[]): unknown {
    reporter?.countCall();
    return Reflect.apply(quick, this, args);
  }
  const enter = reporter ? counted : quick;
  Object.assign(kit, kitsFor(type, name, owner, parts)(enter));
  return enter;
}
