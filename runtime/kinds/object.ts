import { isViewOf } from "../core/marks.js";
import { fitsAnything, isRequired, mustBeFunction } from "../core/queries.js";
import { has } from "../core/reflect.js";
import type { Member, ObjectType, Skips, Visit } from "../core/type.js";
import { isFunction, peek, Thrown } from "../core/values.js";
import { listPlaces, withFields } from "./define.js";
import type { Fields, Places } from "./define.js";
import { any, never } from "./keyword.js";

/** An object type with its rules, which the other files here add to. */
export type RuledObject = ObjectType & Required<Pick<ObjectType, "shallowVerdict" | "eachPart">>;

function shallowVerdict(this: ObjectType, value: unknown): boolean | undefined {
  if (value == null) return false;
  if (mustBeFunction(this) && !isFunction(value)) return false;
  return this.members.length || this.indexes?.some(({ type }) => !fitsAnything(type)) ? undefined : true;
}

function eachPart(this: ObjectType, value: unknown, visit: Visit, skips?: Skips): boolean {
  return this.members.every((member) => {
    const { key, type } = member;
    if (fitsAnything(type) || member.writeOnly || skips?.(value, this, member) || this.isModifier?.(value, member))
      return true;
    const part = peek(value, key);
    // A host may offer an optional member through a getter that throws where there is nothing to give.
    if (member.optional && (part === undefined || Thrown.is(part))) return true;
    // Without `strictNullChecks` a member may hold `undefined`, but the compiler still wants it there.
    const isAbsent = part === undefined && type.loose && isRequired(member) && !has(value, key);
    return visit(part, isAbsent || this.contradictedBy?.(value, member, part) ? never : type, key, member);
  });
}

/** An interface, a class's instance or an object type. With `calls` or `constructs` among its fields, a function or a class. */
export function object(members: Places<Member>, fields?: Fields): RuledObject {
  return withFields({ kind: "object", members: listPlaces(members, "key"), shallowVerdict, eachPart }, fields);
}

/** An object type that was read only as far as its name, and perhaps one key that tells it from a primitive. */
export function cut(name: string, key?: string): RuledObject {
  return object(key === undefined ? [] : [{ key, type: any }], { name, gap: "cut" });
}

/**
 * Gives an object type a condition that is asked first. `verdictOf` answers `undefined` to leave the verdict to the
 * type's other rules. A view of the type fits whatever the condition says.
 */
export function withCondition(
  type: RuledObject,
  verdictOf?: (value: unknown, type: ObjectType) => boolean | undefined,
): RuledObject {
  return {
    ...type,
    shallowVerdict(value) {
      if (value == null) return false;
      return isViewOf(value, this) || (verdictOf?.(value, this) ?? type.shallowVerdict.call(this, value));
    },
  };
}
