import { fittingSignatures, OWN } from "./arguments.js";
import type { Contract } from "./contract.js";
import { checkResult } from "./result.js";

export function listOf(args: ArrayLike<unknown>): unknown[] {
  // Several times as fast as `Array.from`.
  return Array.prototype.slice.call(args) as unknown[];
}

/** A call whose arguments an emitted stub has accepted, and whose result it has not. */
export interface Outcome {
  /** The place of the signature that the arguments fitted. */
  overload: number;
  self: unknown;
  args: ArrayLike<unknown>;
  result: unknown;
  /** For what a promise settled to, the function that received it. */
  settler: unknown;
}

export function resumeCall(contract: Contract, { overload, self, args, result, settler }: Outcome): unknown {
  const list = listOf(args);
  const accepted = contract.signatures
    .slice(overload, overload + 1)
    .map((each) => contract.boundary.parts.instanceFor?.(each, list) ?? each);
  // The method may have changed its arguments since they were checked.
  const fitting = [...new Set([...accepted, ...fittingSignatures(contract, list, OWN)])];
  if (settler) return contract.boundary.parts.checkResolved?.(contract, fitting, result, settler);
  contract.boundary.parts.checkGuard?.(contract, fitting, self, list, result);
  return checkResult(contract, fitting, result);
}
