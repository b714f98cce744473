import { fits } from "../core/fits.js";
import { armsOf, isMethod, isRequired, signaturesOf } from "../core/queries.js";
import type { Signature, Type } from "../core/type.js";
import { isFunction } from "../core/values.js";

// What a value that fits a union is taken to be.

/** The fitting arm with the most required members. */
export function bestArm(value: unknown, whole: Type, judge = fits): Type | undefined {
  const weight = (arm: Type): number => (arm.kind === "object" ? arm.members.filter(isRequired).length : 0);
  const arms = armsOf(whole);
  return (arms.length > 1 ? fittingArms(value, arms, judge).sort((a, b) => weight(b) - weight(a)) : arms)[0];
}

/** A function has no entries, and so fits any record. In `Hook | Record<string, Hook>` it is still meant as the hook. */
function fittingArms(value: unknown, arms: Type[], judge: typeof fits): Type[] {
  const isRecord = (arm: Type): boolean =>
    arm.kind === "object" && !arm.calls && !!arm.indexes?.some(({ type }) => type.kind !== "any");
  const fitting = arms.filter((arm) => judge(value, arm));
  const isHook = isFunction(value) && fitting.some((type) => isMethod({ type }));
  return isHook ? fitting.filter((arm) => !isRecord(arm)) : fitting;
}

/** The signatures that a function is held to. It has none if some arm takes it as it is. */
export function signaturesFor(value: object, whole: Type): Signature[] {
  if (!isFunction(value)) return [];
  if (whole.kind !== "union") return signaturesOf(whole);
  const [first, ...others] = new Set(fittingArms(value, armsOf(whole), fits));
  return first ? signaturesOf(others.length ? { kind: "union", of: [first, ...others] } : first) : [];
}
