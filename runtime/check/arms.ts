import { anyOf, armsOf, isRequired, signaturesOf } from "../descriptor/type.js";
import type { Signature, Type } from "../descriptor/type.js";
import { fits } from "./fits.js";
import { isFunction } from "./values.js";

// What a value that fits a union is taken to be.

/** The fitting arm with the most required members. */
export function bestArm(value: unknown, whole: Type): Type | undefined {
  const weight = (arm: Type): number => (arm.kind === "object" ? arm.members.filter(isRequired).length : 0);
  const arms = armsOf(whole);
  return (arms.length > 1 ? arms.filter((arm) => fits(value, arm)).sort((a, b) => weight(b) - weight(a)) : arms)[0];
}

/** The signatures that a function is held to. It has none if some arm takes it as it is. */
export function signaturesFor(value: object, whole: Type): Signature[] {
  if (!isFunction(value)) return [];
  return signaturesOf(whole.kind === "union" ? anyOf(armsOf(whole).filter((arm) => fits(value, arm))) : whole);
}
