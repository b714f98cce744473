import { shallowVerdict } from "../core/fits.js";
import { fitsAnything } from "../core/queries.js";
import { allKeys, attempt, isEnumerable } from "../core/reflect.js";
import type { Index, ObjectType, Visit } from "../core/type.js";
import { isObject, peek } from "../core/values.js";
import { withCondition } from "./object.js";
import type { RuledObject } from "./object.js";

/** The rules of an object type that has index signatures. */
export function record(type: RuledObject): RuledObject {
  return {
    ...withCondition(type, (value, { indexes }) =>
      indexes?.some((index) => !canHold(value, index)) ? false : undefined,
    ),
    eachPart(value, visit, skips) {
      return type.eachPart.call(this, value, visit, skips) && eachIndexed(value, this, visit);
    },
  };
}

/** As for the compiler, a primitive is no record, and an array or a promise is one only of `any`. */
export function canHold(value: unknown, index: Index): boolean {
  if (index.keys.kind === "number") return isObject(value) || typeof value === "string";
  return (
    isObject(value) &&
    (index.type.kind === "any" || !(Array.isArray(value) || attempt(() => value instanceof Promise, false)))
  );
}

export function coversKey({ keys }: Index, key: string | symbol): boolean {
  return keys.kind === "number" ? typeof key === "string" && String(Number(key)) === key : !!shallowVerdict(key, keys);
}

function eachIndexed(value: unknown, { members, indexes = [] }: ObjectType, visit: Visit): boolean {
  const visitKey = (index: Index, key: string | symbol): boolean =>
    !isEnumerable(value, key) ||
    !coversKey(index, key) ||
    members.some((member) => member.key === key) ||
    visit(peek(value, key), index.type, key);
  return indexes.every((index) => fitsAnything(index.type) || allKeys(value).every((key) => visitKey(index, key)));
}
