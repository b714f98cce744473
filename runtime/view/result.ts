import { fits } from "../check/fits.js";
import { isObject } from "../check/values.js";
import { anyOf, armsOf, fitsAnything } from "../descriptor/type.js";
import type { Signature, Type } from "../descriptor/type.js";
import { firstFinding, pathIn, report, reportCall } from "./blame.js";
import { cross, isSelf } from "./cross.js";
import type { Site } from "./state.js";

function returnsOf(signatures: Signature[]): Type {
  return anyOf(signatures.map(({ returns }) => returns));
}

/** What the other side gets for a result, given the signatures that the arguments fitted. */
export function checkResult(site: Site, signatures: Signature[], result: unknown): unknown {
  if (signatures.some(({ returns }) => returns.kind === "void")) return result;
  const type = returnsOf(signatures);
  // The original of an adapted view need not fit the type that it is returned as.
  if (isSelf(site.state, result, type, site.provider)) return site.state.view;
  if (!fits(result, type)) {
    const finding = firstFinding(result, type, pathIn(site, "result"));
    return reportCall(site, site.provider, "returned a wrong result", finding, signatures) ?? result;
  }
  if (!isObject(result)) return result;
  if (!promisedBy(type, result)) return cross(site, result, type, site.provider, pathIn(site, "result"));
  const settle = (value: unknown): unknown => checkSettled(site, signatures, value, settle, result);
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
  site: Site,
  signatures: Signature[],
  value: unknown,
  settler: unknown,
  promise: unknown = Promise.resolve(),
): unknown {
  const type = promisedBy(returnsOf(signatures), promise);
  if (!type) return value;
  const path = pathIn(site, "result");
  if (isSelf(site.state, value, type, site.provider) || fits(value, type))
    return cross(site, value, type, site.provider, path);
  report(
    { ...site, entry: settler },
    site.provider,
    "resolved to a wrong result",
    firstFinding(value, type, path),
    signatures,
  );
  return value;
}
