import { fits } from "../core/fits.js";
import { boxed } from "../core/values.js";
import { anyOf, armsOf, awaitedOf, fitsAnything } from "../core/type.js";
import type { Signature, Type } from "../core/type.js";
import { admits, findingsAt, report, withCallSite } from "./blame.js";
import { pathIn, watchesOnly } from "./contract.js";
import type { Contract } from "./contract.js";
import { interceptThen, mapPromise, mapWhenAwaited, watchPromise } from "./promise.js";
import { isIgnored, returnsOf } from "./result.js";

/** What the other party gets for a result of `type`, if it is a promise whose value is to be checked. */
export function followPromise(
  contract: Contract,
  signatures: Signature[],
  type: Type,
  result: object,
): object | undefined {
  const promised = promisedBy(type, result);
  if (!promised) return undefined;
  const { boundary, provider } = contract;
  const later = withCallSite(contract);
  const settle = (value: unknown): unknown => checkSettled(later, signatures, promised, value, settle);
  const isSubtype = armsOf(type).some((arm) => arm.awaited);
  // Under `enforce`, a subtype's own methods get their checks as any object's do.
  const promise = isSubtype
    ? boxed(boundary.cross(contract, result, type, provider, pathIn(contract, "result")))
    : result;
  // A Proxy for a remote value may refuse to be changed, and can then be watched only through a forwarder.
  if (watchesOnly(boundary))
    return watchPromise(promise, promised, settle) || !isSubtype ? promise : mapWhenAwaited(promise, settle);
  if (!isSubtype) return mapPromise(promise, settle);
  // No other promise has the subtype's members. Its maker may await it too, and must not be given a view.
  const check = (value: unknown): unknown => (checkSettled(later, signatures, promised, value, check), value);
  return interceptThen(promise, promised, check) ? promise : mapWhenAwaited(promise, settle);
}

/** What a promise has to settle to, unless the result is no promise or may settle to anything. */
export function promisedBy(returns: Type, result: unknown): Type | undefined {
  const arms = armsOf(returns);
  if (!arms.some(awaitedOf)) return undefined;
  const values = arms.filter((arm) => fits(result, arm)).map(awaitedOf);
  const isChecked = (type: Type | undefined): type is Type =>
    !!type && type.kind !== "void" && !armsOf(type).some(fitsAnything);
  return values.length && values.every(isChecked) ? anyOf(values) : undefined;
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
  if (isIgnored(value, type)) return value;
  const findings = findingsAt(boundary, value, type, path);
  report({ ...contract, entry: settler }, provider, "resolved to a wrong result", findings, signatures);
  return boundary.isInPlace ? boundary.cross(contract, value, type, provider, path) : value;
}

/** As `checkSettled`, where a built-in promise was followed before its type was worked out. */
export function checkResolved(contract: Contract, signatures: Signature[], value: unknown, settler: unknown): unknown {
  const type = promisedBy(returnsOf(signatures), Promise.resolve());
  return type ? checkSettled(contract, signatures, type, value, settler) : value;
}
