import { prototypeOf } from "../core/reflect.js";
import { glance } from "../core/rules.js";
import { isFunction, isObject } from "../core/values.js";
import { hasMember, isThenable } from "../kinds/weak.js";
import { anyOf, armsOf, awaitedOf, mayBeVoid } from "../core/type.js";
import type { Signature, Type } from "../core/type.js";
import { admits, findingsAt, reportCall } from "./blame.js";
import { pathIn } from "./contract.js";
import type { Contract } from "./contract.js";
import { contracts } from "./features.js";

export function returnsOf(signatures: Signature[]): Type {
  return anyOf(signatures.map(({ returns }) => returns));
}

/** Whether a result that does not fit is one that a function returned in passing, where `void` lets it. */
export function isIgnored(result: unknown, type: Type): boolean {
  return mayBeVoid(type) && !(isObject(result) && armsOf(type).some((arm) => isMeantAs(result, arm)));
}

function isMeantAs(result: object, arm: Type): boolean {
  if (arm.kind === "array" || arm.kind === "tuple") return Array.isArray(result);
  if (awaitedOf(arm)) return isThenable(result);
  if (arm.kind === "intersection") return arm.of.some((part) => isMeantAs(result, part));
  if (arm.kind !== "object") return false;
  if (arm.calls ?? arm.constructs) return isFunction(result);
  // A `Map` or a `Set` whose verdict rests on its contents is of the right kind.
  if (arm.brand) return glance(result, arm) === undefined;
  if (isFunction(result) || Array.isArray(result)) return false;
  const isLiteral = !prototypeOf(prototypeOf(result) ?? {});
  return (!!arm.indexes && isLiteral) || arm.members.some(({ key }) => !(key in {}) && hasMember(result, key));
}

/** What the other party gets for a result, given the signatures that the arguments fitted. */
export function checkResult(contract: Contract, signatures: Signature[], result: unknown): unknown {
  if (signatures.some(({ returns }) => returns.kind === "void")) return result;
  const { boundary, provider } = contract;
  const type = returnsOf(signatures);
  if (boundary.isOwner(result, type, provider)) return boundary.cross(contract, result, type, provider, "");
  if (!admits(boundary, result, type, provider)) {
    if (isIgnored(result, type)) return result;
    const findings = findingsAt(boundary, result, type, pathIn(contract, "result"));
    const rejection = reportCall(contract, provider, "returned a wrong result", findings, signatures);
    if (rejection ?? !boundary.isInPlace) return rejection ?? result;
  }
  if (!isObject(result)) return result;
  return (
    contracts.followPromise?.(contract, signatures, type, result) ??
    boundary.cross(contract, result, type, provider, pathIn(contract, "result"))
  );
}
