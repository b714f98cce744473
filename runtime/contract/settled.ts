import { fits } from "../check/fits.js";
import { anyOf, armsOf, fitsAnything, mayBeVoid } from "../descriptor/type.js";
import type { Signature, Type } from "../descriptor/type.js";
import { admits, findingAt, report } from "./blame.js";
import { pathIn, watchesOnly } from "./contract.js";
import type { Contract } from "./contract.js";
import { mapPromise, watchPromise } from "./promise.js";
import { returnsOf } from "./result.js";

/** What the other party gets for a result of `type`, if it is a promise whose value is to be checked. */
export function followPromise(
  contract: Contract,
  signatures: Signature[],
  type: Type,
  result: object,
): object | undefined {
  const promised = promisedBy(type, result);
  if (!promised) return undefined;
  const settle = (value: unknown): unknown => checkSettled(contract, signatures, promised, value, settle);
  return watchesOnly(contract.boundary) ? watchPromise(result, settle) : mapPromise(result, settle);
}

/** What a promise has to settle to, unless the result is no promise or may settle to anything. */
export function promisedBy(returns: Type, result: unknown): Type | undefined {
  const valueOf = (arm: Type): Type | undefined =>
    arm.kind === "object" && arm.holds === "promise" ? arm.of?.[0] : undefined;
  const arms = armsOf(returns);
  if (!arms.some(valueOf) || mayBeVoid(returns)) return undefined;
  const values = arms.filter((arm) => fits(result, arm)).map(valueOf);
  return values.length && values.every((type): type is Type => !!type && !fitsAnything(type) && type.kind !== "void")
    ? anyOf(values)
    : undefined;
}

/** As `checkResult`, for the value that `settler` got from a promise of `type`. */
export function checkSettled(
  contract: Contract,
  signatures: Signature[],
  type: Type,
  value: unknown,
  settler: unknown,
): unknown {
  const { boundary, provider } = contract;
  const path = pathIn(contract, "result");
  if (boundary.isOwner(value, type, provider) || admits(boundary, value, type)) {
    return boundary.cross(contract, value, type, provider, path);
  }
  if (mayBeVoid(type)) return value;
  const finding = findingAt(boundary, value, type, path);
  report({ ...contract, entry: settler }, provider, "resolved to a wrong result", finding, signatures);
  return boundary.isInPlace ? boundary.cross(contract, value, type, provider, path) : value;
}

/** As `checkSettled`, where a built-in promise was followed before its type was worked out. */
export function checkResolved(contract: Contract, signatures: Signature[], value: unknown, settler: unknown): unknown {
  const type = promisedBy(returnsOf(signatures), Promise.resolve());
  return type ? checkSettled(contract, signatures, type, value, settler) : value;
}
