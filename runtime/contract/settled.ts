import { fits } from "../core/fits.js";
import { armsOf, awaitedOf, fitsAnything } from "../core/queries.js";
import type { Signature, Type } from "../core/type.js";
import { admits, findingsAt, report, withCallSite } from "./blame.js";
import { eitherOf, pathIn } from "./contract.js";
import type { CallParts, Contract } from "./contract.js";
import { mapPromise } from "./promise.js";
import { returnsOf } from "./result.js";

/** What the other party gets for a result of `type`, if it is a promise whose value is to be checked. */
function followPromise(contract: Contract, signatures: Signature[], type: Type, result: object): object | undefined {
  const promised = promisedBy(contract, type, result);
  if (!promised) return undefined;
  const later = withCallSite(contract);
  const settle = (value: unknown): unknown => checkSettled(later, signatures, promised, value, settle);
  return mapPromise(result, settle);
}

/** What a promise has to settle to, unless the result is no promise or may settle to anything. */
export function promisedBy(contract: Contract, returns: Type, result: unknown): Type | undefined {
  const arms = armsOf(returns);
  if (!arms.some(awaitedOf)) return undefined;
  const values = arms.filter((arm) => fits(result, arm)).map(awaitedOf);
  const isChecked = (type: Type | undefined): type is Type =>
    !!type && type.kind !== "void" && !armsOf(type).some(fitsAnything);
  return values.length && values.every(isChecked) ? eitherOf(contract, values) : undefined;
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
  if (boundary.isOwner(value, type, provider) || admits(boundary, value, type, provider)) {
    return boundary.cross(contract, value, type, provider, path);
  }
  if (boundary.parts.isIgnored?.(value, type)) return value;
  const findings = findingsAt(boundary, value, type, path);
  report({ ...contract, entry: settler }, provider, "resolved to a wrong result", findings, signatures);
  return boundary.isInPlace ? boundary.cross(contract, value, type, provider, path) : value;
}

/** As `checkSettled`, where a built-in promise was followed before its type was worked out. */
export function checkResolved(contract: Contract, signatures: Signature[], value: unknown, settler: unknown): unknown {
  const type = promisedBy(contract, returnsOf(contract, signatures), Promise.resolve());
  return type ? checkSettled(contract, signatures, type, value, settler) : value;
}

/** For a type with a result that is a promise. */
export const promises: CallParts = { followPromise, checkResolved };
