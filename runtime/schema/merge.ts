// Makes one type of an intersection's parts, so that a parser and a JSON Schema both see all its members at once.

import { sameType } from "../core/equal.js";
import type { Member, ObjectType, Type } from "../core/type.js";
import { intersection } from "../kinds/intersection.js";
import { object } from "../kinds/object.js";

/** One type stands for each pair, so that the intersection of two recursive types is seen to recur. */
const pairs = /* @__PURE__ */ new WeakMap<Type, WeakMap<Type, Type>>();

/** One object type, or a union of further intersections. Nothing, where a part is a list or a primitive. */
export function mergeParts(given: Type[]): ObjectType | { kind: "union"; of: Type[] } | undefined {
  const parts = distinctParts(given);
  const union = parts.find((part) => part.kind === "union");
  if (union?.kind !== "union") return parts.every(isPlainObject) ? merge(parts) : undefined;
  const choices = union.of.filter(({ kind }) => kind !== "undefined" && kind !== "void");
  const choose = (arm: Type): Type => parts.map((part) => (part === union ? arm : part)).reduce(intersect);
  return { kind: "union", of: choices.map(choose) };
}

export function distinctParts(given: Type[]): Type[] {
  return [...new Set(given.flatMap(flatten))];
}

function flatten(type: Type): Type[] {
  return type.kind === "intersection" ? type.of.flatMap(flatten) : [type];
}

export function isPlainObject(type: Type): type is ObjectType {
  return type.kind === "object" && !(type.brand ?? type.sample ?? type.holds ?? type.calls ?? type.constructs);
}

function merge(objects: ObjectType[]): ObjectType {
  const members = new Map<Member["key"], Member>();
  for (const member of objects.flatMap((each) => each.members)) {
    const earlier = members.get(member.key) ?? member;
    const merged = { ...earlier, ...member, type: intersect(earlier.type, member.type) };
    if (!earlier.optional || !member.optional) delete merged.optional;
    members.set(member.key, merged);
  }
  const indexes = objects.flatMap((each) => each.indexes ?? []);
  return object([...members.values()], {
    weak: objects.some(({ weak }) => weak),
    ...(indexes.length > 0 && { indexes }),
  });
}

function intersect(a: Type, b: Type): Type {
  if (flatten(a).some((part) => sameType(part, b))) return a;
  const row = pairs.get(a) ?? new WeakMap<Type, Type>();
  const pair = row.get(b) ?? intersection([a, b]);
  pairs.set(a, row.set(b, pair));
  return pair;
}
