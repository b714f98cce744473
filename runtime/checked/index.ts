import { load } from "../contract/load.js";
import { isObject } from "../core/values.js";
import { acceptArguments } from "../contract/arguments.js";
import type { Boundary, Contract } from "../contract/contract.js";
import { checkGuard } from "../contract/guards.js";
import type { EmittedShape } from "../core/shape.js";
import { signaturesOf } from "../core/type.js";
import type { Signature } from "../core/type.js";
import { checkAsyncResult, checkSyncResult } from "./promises.js";

// The entry point `quacks/checked`, which only emitted code imports. All of this file's types are part of the format.

/** The first of its types has the function's signatures. */
interface CheckedShape extends EmittedShape {
  name: string;
  /** The name of its class, or nothing. */
  owner: string;
  isAsync?: true;
}

/** Checks a result, and gives what to return. `self` is given where the function may return its `this`. */
type Leave = (result?: unknown, self?: unknown) => unknown;

/** What a fast path falls back on. */
interface CheckedKit {
  enter(receiver: unknown, args: ArrayLike<unknown>): Leave;
  /** For arguments that fitted just one overload. `entry` is the function that asks. */
  leave(overload: number, result: unknown, self: unknown, entry: unknown): unknown;
}

/**
 * Makes the check of one `@checked` function's arguments. It is for emitted code, and of no use by hand.
 *
 * @example
 * const leave = checked(() => shape, helper)(width, height);
 * return leave(width * height);
 */
export function checked(makeShape: () => CheckedShape, helper: unknown): (...args: unknown[]) => unknown {
  const shape = makeShape();
  const type = load(shape, helper);
  const boundary: Boundary = {
    type: { kind: "object", members: [], ...(shape.owner && { name: shape.owner }) },
    provider: "implementation",
    options: undefined,
    isOwner: () => false,
    mayExchange: () => false,
    cross: (_contract, value) => value,
    entryOf: () => helper,
  };
  const contract: Contract = {
    boundary,
    member: shape.name,
    signatures: signaturesOf(type),
    provider: "implementation",
  };
  const check = shape.isAsync ? checkAsyncResult : checkSyncResult;
  const finish = (signatures: Signature[], result: unknown, self: unknown, entry: unknown): unknown =>
    check({ ...contract, entry }, signatures, result, isObject(self) ? self : undefined);
  const kit: CheckedKit = {
    enter(receiver, given) {
      const args = Array.from(given);
      // Once the check has taken its helper's place, it gets the helper's last argument too.
      const isDirect = args.at(-1) === checked && !!args.pop();
      const signatures = acceptArguments(isDirect ? direct : contract, args, receiver);
      return function leave(result, self) {
        checkGuard({ ...contract, entry: leave }, signatures, receiver, args, result);
        return finish(signatures, result, self, leave);
      };
    },
    leave: (overload, ...rest) => finish(contract.signatures.slice(overload, overload + 1), ...rest),
  };
  const enter =
    type.enters?.(kit) ??
    function (this: unknown, ...args: unknown[]): unknown {
      return kit.enter(this, args);
    };
  const direct: Contract = { ...contract, entry: enter };
  return enter;
}
