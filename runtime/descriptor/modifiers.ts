import { sameType } from "./equal.js";
import { hasMethods } from "./type.js";
import type { Member, ObjectType } from "./type.js";

/**
 * Whether a member is declared as `not` is in `query.not.where(...)`: always there, and of the type
 * of an object with methods that holds it. Where a getter serves it, reading it may change the object.
 */
export function isModifier(owner: ObjectType, { type, optional }: Member): boolean {
  return (
    !optional &&
    type.kind === "object" &&
    type.members.length === owner.members.length &&
    hasMethods(owner) &&
    sameType(type, owner)
  );
}
