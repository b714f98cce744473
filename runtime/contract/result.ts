import type { Signature, Type } from "../core/type.js";
import { isObject } from "../core/values.js";
import { admits, findingsAt, reportCall } from "./blame.js";
import { eitherOf, pathIn } from "./contract.js";
import type { Contract } from "./contract.js";
import { WRONG_RESULT } from "./violation.js";

export function returnsOf(contract: Contract, signatures: Signature[]): Type {
  return eitherOf(
    contract,
    signatures.map(({ returns }) => returns),
  );
}

/** What the other party gets for a result, given the signatures that the arguments fitted. */
export function checkResult(contract: Contract, signatures: Signature[], result: unknown): unknown {
  if (signatures.some(({ returns }) => returns.kind === "void")) return result;
  const { boundary, provider } = contract;
  const type = returnsOf(contract, signatures);
  if (boundary.isOwner(result, type, provider)) return boundary.cross(contract, result, type, provider, "");
  if (!admits(boundary, result, type, provider)) {
    if (boundary.parts.isIgnored?.(result, type)) return result;
    const findings = findingsAt(boundary, result, type, pathIn(contract, "result"));
    const rejection = reportCall(contract, provider, WRONG_RESULT, findings, signatures);
    if (rejection ?? !boundary.isInPlace) return rejection ?? result;
  }
  if (!isObject(result)) return result;
  return (
    boundary.parts.keepPromise?.(contract, signatures, type, result) ??
    boundary.parts.followPromise?.(contract, signatures, type, result) ??
    boundary.cross(contract, result, type, provider, pathIn(contract, "result"))
  );
}
