import { anyOf, armsOf, isMethod, isRequired, signaturesOf } from "./type.js";
import type { Signature, Type } from "./type.js";
import { fits } from "./fits.js";
import { isFunction } from "./values.js";

// What a value that fits a union is taken to be.

/** The fitting arm with the most required members. */
export function bestArm(value: unknown, whole: Type): Type | undefined {
  const arms = armsOf(whole);
  return arms.length > 1
    ? mostSpecific(
        value,
        arms.filter((arm) => fits(value, arm)),
      )
    : arms[0];
}

/** Among arms that a value fits, the one with the most required members. */
export function mostSpecific(value: unknown, arms: Type[]): Type | undefined {
  const weight = (arm: Type): number => (arm.kind === "object" ? arm.members.filter(isRequired).length : 0);
  return withoutRecords(value, arms).sort((a, b) => weight(b) - weight(a))[0];
}

/** A function has no entries, and so fits any record. In `Hook | Record<string, Hook>` it is still meant as the hook. */
function withoutRecords(value: unknown, arms: Type[]): Type[] {
  const isRecord = (arm: Type): boolean =>
    arm.kind === "object" && !arm.calls && !!arm.indexes?.some(({ type }) => type.kind !== "any");
  return isFunction(value) && arms.some((type) => isMethod({ type })) ? arms.filter((arm) => !isRecord(arm)) : arms;
}

/** The signatures that a function is held to. It has none if some arm takes it as it is. */
export function signaturesFor(value: object, whole: Type): Signature[] {
  if (!isFunction(value)) return [];
  if (whole.kind !== "union") return signaturesOf(whole);
  return signaturesOf(
    anyOf(
      withoutRecords(
        value,
        armsOf(whole).filter((arm) => fits(value, arm)),
      ),
    ),
  );
}
