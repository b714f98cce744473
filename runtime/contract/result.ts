import { isObject } from "../check/values.js";
import { anyOf, mayBeVoid } from "../descriptor/type.js";
import type { Signature, Type } from "../descriptor/type.js";
import { admits, findingAt, reportCall } from "./blame.js";
import { pathIn } from "./contract.js";
import type { Contract } from "./contract.js";
import { contracts } from "./features.js";

export function returnsOf(signatures: Signature[]): Type {
  return anyOf(signatures.map(({ returns }) => returns));
}

/** What the other party gets for a result, given the signatures that the arguments fitted. */
export function checkResult(contract: Contract, signatures: Signature[], result: unknown): unknown {
  if (signatures.some(({ returns }) => returns.kind === "void")) return result;
  const { boundary, provider } = contract;
  const type = returnsOf(signatures);
  if (boundary.isOwner(result, type, provider)) return boundary.cross(contract, result, type, provider, "");
  if (!admits(boundary, result, type)) {
    // A function that returns anything at all can be passed for one that returns `void`.
    if (mayBeVoid(type)) return result;
    const finding = findingAt(boundary, result, type, pathIn(contract, "result"));
    const rejection = reportCall(contract, provider, "returned a wrong result", finding, signatures);
    if (rejection ?? !boundary.isInPlace) return rejection ?? result;
  }
  if (!isObject(result)) return result;
  return (
    contracts.followPromise?.(contract, signatures, type, result) ??
    boundary.cross(contract, result, type, provider, pathIn(contract, "result"))
  );
}
