import { fits } from "../check/fits.js";
import { isObject } from "../check/values.js";
import { anyOf, armsOf, fitsAnything } from "../descriptor/type.js";
import type { Signature, Type } from "../descriptor/type.js";
import { firstFinding, report, reportCall } from "./blame.js";
import { pathIn } from "./contract.js";
import type { Contract } from "./contract.js";

function returnsOf(signatures: Signature[]): Type {
  return anyOf(signatures.map(({ returns }) => returns));
}

/** What the other side gets for a result, given the signatures that the arguments fitted. */
export function checkResult(contract: Contract, signatures: Signature[], result: unknown): unknown {
  if (signatures.some(({ returns }) => returns.kind === "void")) return result;
  const type = returnsOf(signatures);
  const { boundary, provider } = contract;
  if (boundary.isOwner(result, type, provider)) return boundary.cross(contract, result, type, provider, "");
  if (!fits(result, type)) {
    const finding = firstFinding(result, type, pathIn(contract, "result"));
    return reportCall(contract, contract.provider, "returned a wrong result", finding, signatures) ?? result;
  }
  if (!isObject(result)) return result;
  if (!promisedBy(type, result))
    return contract.boundary.cross(contract, result, type, contract.provider, pathIn(contract, "result"));
  const settle = (value: unknown): unknown => checkSettled(contract, signatures, value, settle, result);
  // It fits a promise type, so it has `then`.
  return (result as PromiseLike<unknown>).then(settle);
}

/** What a promise has to settle to, unless the result is no promise or may settle to anything. */
function promisedBy(returns: Type, result: unknown): Type | undefined {
  const valueOf = (arm: Type): Type | undefined =>
    arm.kind === "object" && arm.holds === "promise" ? arm.of?.[0] : undefined;
  const arms = armsOf(returns);
  if (!arms.some(valueOf)) return undefined;
  const values = arms.filter((arm) => arms.length === 1 || fits(result, arm)).map(valueOf);
  return values.every((type): type is Type => !!type && !fitsAnything(type) && type.kind !== "void")
    ? anyOf(values)
    : undefined;
}

/** As `checkResult`, for the value that `settler` got from a promise. */
export function checkSettled(
  contract: Contract,
  signatures: Signature[],
  value: unknown,
  settler: unknown,
  promise: unknown = Promise.resolve(),
): unknown {
  const type = promisedBy(returnsOf(signatures), promise);
  if (!type) return value;
  const path = pathIn(contract, "result");
  if (contract.boundary.isOwner(value, type, contract.provider) || fits(value, type))
    return contract.boundary.cross(contract, value, type, contract.provider, path);
  report(
    { ...contract, entry: settler },
    contract.provider,
    "resolved to a wrong result",
    firstFinding(value, type, path),
    signatures,
  );
  return value;
}
