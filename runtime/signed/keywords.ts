import { shallowVerdict } from "../core/fits.js";
import { isNullish } from "../core/queries.js";
import { has } from "../core/reflect.js";
import type { Key, ObjectType, Type } from "../core/type.js";

// Compares any type with the keyword of a primitive, such as `string`. Many interfaces need no more than this.

const PRIMITIVES = ["", 0, 0n, true, Symbol.iterator, undefined, null];

/** Whether some arm of a type may be assignable to or from such a keyword. */
export function meetsKeyword(type: Type, keyword: Type): boolean {
  if (isVague(type, keyword) || isVague(keyword, type)) return true;
  if (type.kind === "union") return type.of.some((arm) => meetsKeyword(arm, keyword));
  return type.kind === "object"
    ? examplesOf(keyword).some((example) => example != null && mayHaveMembers(type, (key) => has(example, key)))
    : examplesOf(type).some((example) => shallowVerdict(example, keyword));
}

/** Whether a descriptor says too little of `type` to rule `other` out. */
export function isVague(type: Type, other: Type): boolean {
  return (
    /^(any|unknown|never|input|intersection)$/.test(type.kind) ||
    type.gap === "generic" ||
    (!!type.loose && isNullish(other))
  );
}

/** The primitives that stand for a type. A type of objects has none. */
export function examplesOf(type: Type): unknown[] {
  if (type.kind === "literal") return type.values;
  const kind = type.kind
    .replace(/template|casing/, "string")
    .replace("bits", "number")
    .replace("Literal", "");
  // Any kind that is left is a keyword, or else no primitive has it.
  return PRIMITIVES.filter((value) => shallowVerdict(value, { kind } as Type));
}

/** Whether a value that is no function, and has the keys that `offers` says, could be of an object type. */
export function mayHaveMembers(type: ObjectType, offers: (key: Key) => boolean): boolean {
  return !type.calls && !type.constructs && requiredKeys(type).every(offers);
}

export function requiredKeys(type: ObjectType): Key[] {
  return type.sample ?? type.members.filter((member) => !member.optional).map((member) => member.key);
}
