import { shallowVerdict } from "../core/fits.js";
import { armsOf, awaitedOf, mayBeVoid } from "../core/queries.js";
import { hasMember, isPlainObject, isThenable } from "../core/reflect.js";
import type { Type } from "../core/type.js";
import { isFunction, isObject } from "../core/values.js";
import type { CallParts } from "./contract.js";

/** Whether a result that does not fit is one that a function returned in passing, where `void` lets it. */
function isIgnored(result: unknown, type: Type): boolean {
  return mayBeVoid(type) && !(isObject(result) && armsOf(type).some((arm) => isMeantAs(result, arm)));
}

function isMeantAs(result: object, arm: Type): boolean {
  if (arm.kind === "array" || arm.kind === "tuple") return Array.isArray(result);
  if (awaitedOf(arm)) return isThenable(result);
  if (arm.kind === "intersection") return arm.of.some((part) => isMeantAs(result, part));
  if (arm.kind !== "object") return false;
  if (arm.calls ?? arm.constructs) return isFunction(result);
  // A `Map` or a `Set` whose verdict rests on its contents is of the right kind.
  if (arm.brand) return shallowVerdict(result, arm) === undefined;
  if (isFunction(result) || Array.isArray(result)) return false;
  const isLiteral = isPlainObject(result);
  return (!!arm.indexes && isLiteral) || arm.members.some(({ key }) => !(key in {}) && hasMember(result, key));
}

/** For a type with a result such as `Output | void`. */
export const voidUnions: CallParts = { isIgnored };
