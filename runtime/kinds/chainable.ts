import { mayModify } from "../core/modifiers.js";
import { findProperty, has } from "../core/reflect.js";
import type { Member, ObjectType } from "../core/type.js";
import type { RuledObject } from "./object.js";

/** Whether a getter gives another object of its owner's kind. Running it may change the owner, so no check does. */
export function isModifier(value: unknown, owner: ObjectType, member: Member): boolean {
  if (!mayModify(owner, member) || !findProperty(value, member.key)?.get) return false;
  const sample = member.type.kind === "object" && member.type.sample;
  return !sample || sample.filter((key) => has(value, key)).length * 2 > sample.length;
}

/** The rules of a type with a member such as the `not` of `query.not.where(...)`. */
export function chainable(type: RuledObject): RuledObject {
  return {
    ...type,
    isModifier(value, member) {
      return isModifier(value, this, member);
    },
  };
}
