import { shallowVerdict } from "../core/fits.js";
import { isViewOf } from "../core/marks.js";
import type { Member, Type } from "../core/type.js";
import { peek } from "../core/values.js";

/** The first literal-typed member, such as `kind: "circle"`, that rules an arm of a union out. */
export function wrongTag(value: unknown, arm: Type): Member | undefined {
  if (arm.kind !== "object" || isViewOf(value, arm)) return undefined;
  return arm.members.find(
    ({ key, type, optional }) => type.kind === "literal" && !optional && !shallowVerdict(peek(value, key), type),
  );
}

/** The arms of a union that the value could still fit. */
export function openArms(value: unknown, arms: Type[]): Type[] {
  return arms.filter((arm) => shallowVerdict(value, arm) !== false && !wrongTag(value, arm));
}
