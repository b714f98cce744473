// Objects that have no members but those of their type, as `unknownKeys` and strict mode ask.

import { sameType } from "../../core/equal.js";
import { isData } from "../../core/queries.js";
import type { Member, ObjectType, Type } from "../../core/type.js";
import { intersection } from "../../kinds/intersection.js";
import { object } from "../../kinds/object.js";
import { convertObject } from "./objects.js";
import { either } from "./parts.js";
import type { JsonSchema, SchemaParts, Site } from "./parts.js";

/** For a schema that may be given `from` or `unknownKeys`. */
export const closedObjects: SchemaParts = { closeObject, mergeIntersection };

/** One type stands for each pair, so that the intersection of two recursive types is seen to recur. */
const pairs = /* @__PURE__ */ new WeakMap<Type, WeakMap<Type, Type>>();

function isClosed({ mode: { side, unknownKeys }, isStrict }: Site): boolean {
  return isStrict || unknownKeys === "reject" || (unknownKeys === "strip" && side === "output");
}

function closeObject(schema: JsonSchema, type: ObjectType, site: Site): JsonSchema {
  // The parser passes a value of a type such as `{}` as it is.
  if (!isClosed(site) || schema.additionalProperties || !(isData(type) || site.isStrict)) return schema;
  // `additionalProperties` sees only the patterns beside it, so those under `allOf` are named again.
  const hidden = (schema.allOf ?? []).flatMap(({ patternProperties = {} }) => Object.keys(patternProperties));
  const patternProperties = { ...Object.fromEntries(hidden.map((key) => [key, {}])), ...schema.patternProperties };
  return { ...schema, ...(hidden.length > 0 && { patternProperties }), additionalProperties: false };
}

/** Under `allOf`, each closed object would refuse the members of the others. So they are written as one. */
function mergeIntersection(given: Type[], site: Site): JsonSchema | undefined {
  if (!isClosed(site) && !site.mode.from) return undefined;
  const parts = [...new Set(given.flatMap(flatten))];
  const union = parts.find((part) => part.kind === "union");
  if (union?.kind === "union") {
    const choices = union.of.filter(({ kind }) => kind !== "undefined" && kind !== "void");
    const choose = (arm: Type): Type => parts.map((part) => (part === union ? arm : part)).reduce(intersect);
    return either(choices.map((arm) => site.convert(choose(arm))));
  }
  const objects = parts.filter(isPlainObject);
  if (objects.length === parts.length) return convertObject(merge(objects), site);
  // In `string[] & { 0: string }`, the object type speaks of a list.
  const asItIs: Site = { ...site, mode: { side: site.mode.side }, isStrict: false };
  return { allOf: parts.map((part) => (isPlainObject(part) ? convertObject(part, asItIs) : site.convert(part))) };
}

function flatten(type: Type): Type[] {
  return type.kind === "intersection" ? type.of.flatMap(flatten) : [type];
}

function isPlainObject(type: Type): type is ObjectType {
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
