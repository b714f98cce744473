import { fits } from "../check/fits.js";
import { isObject } from "../check/values.js";
import { armsOf } from "../descriptor/type.js";
import type { Signature, Type } from "../descriptor/type.js";
import { anyOf, firstFinding, report, reportCall } from "./blame.js";
import { cross, isSelf } from "./cross.js";
import type { Site } from "./state.js";

export function checkResult(site: Site, signatures: Signature[], result: unknown): unknown {
  const types = signatures.map(({ returns }) => returns);
  if (types.some((type) => type.kind === "void")) return result;
  // The original of an adapted view need not fit the type that it is returned as.
  if (isSelf(site.state, result, types, site.provider)) return site.state.view;
  const path = site.path ? `${site.path}.result` : "result";
  if (!types.some((type) => fits(result, type))) {
    const finding = firstFinding(result, anyOf(types), path);
    return reportCall(site, site.provider, "returned a wrong result", finding, signatures) ?? result;
  }
  if (isObject(result) && promisedBy(signatures, result).length) {
    const settle = (value: unknown): unknown => checkSettled({ ...site, entry: settle }, signatures, value, result);
    // It fits a promise type, so it has `then`.
    return (result as PromiseLike<unknown>).then(settle);
  }
  return cross(site, result, types, site.provider, path);
}

/** What a promise has to settle to. Empty when the result is no promise, or may settle to anything. */
function promisedBy(signatures: Signature[], result: unknown): Type[] {
  const arms = signatures.flatMap(({ returns }) => armsOf(returns));
  if (!arms.some(isPromise)) return [];
  const promised = arms.filter((arm) => fits(result, arm)).map((arm) => isPromise(arm) && arm.of[0]);
  return promised.every((type) => type && !/^(any|unknown|void)$/.test(type.kind))
    ? promised.filter((type) => !!type)
    : [];
}

function isPromise(type: Type): type is Type & { of: Type[] } {
  return type.kind === "object" && type.holds === "promise";
}

export function checkSettled(
  site: Site,
  signatures: Signature[],
  value: unknown,
  promise: unknown = Promise.resolve(),
): unknown {
  const types = promisedBy(signatures, promise);
  if (isSelf(site.state, value, types, site.provider)) return site.state.view;
  const path = site.path ? `${site.path}.result` : "result";
  if (!types.length || types.some((type) => fits(value, type))) return cross(site, value, types, site.provider, path);
  report(site, site.provider, "resolved to a wrong result", firstFinding(value, anyOf(types), path), signatures);
  return value;
}
