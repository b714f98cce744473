import type { Descriptor } from "../core/format.js";
import { link } from "../core/link.js";
import type { Member, ObjectType, Type } from "../core/type.js";
import { array } from "../kinds/array.js";
import { builtIn, collection } from "../kinds/built-in.js";
import { chainable } from "../kinds/chainable.js";
import { intersection } from "../kinds/intersection.js";
import { object } from "../kinds/object.js";
import { record } from "../kinds/record.js";
import { scalarFor } from "../kinds/scalars.js";
import { tuple } from "../kinds/tuple.js";
import { unbounded } from "../kinds/unbounded.js";
import { union } from "../kinds/union.js";
import { weak } from "../kinds/weak.js";
import { withMethods } from "../signed/meets.js";

// Passes each node of a table through the constructor of its kind, so that it has the same rules as if code had made it.

/** The types of a table, ready to check values. `inputs` take the places of its input nodes. */
export function loadTable(descriptor: Descriptor, inputs: Type[] = []): Type[] {
  const types = link(descriptor, inputs);
  for (const type of types) if (!inputs.includes(type)) Object.assign(type, withRules(type));
  return types;
}

/** A type with the rules that its data calls for. Where those rest on other types, it gets them all. */
export function withRules(type: Type): Type {
  switch (type.kind) {
    case "array":
      return unbounded(array(type.type, type));
    case "tuple":
      return unbounded(tuple(type.elements, type));
    case "union":
      return unbounded(union(type.of, type));
    case "intersection":
      return unbounded(intersection(type.of, type));
    case "object":
      return unbounded(objectWithRules(type));
    default:
      return scalarFor(type);
  }
}

/** An object type that is put together at run time, from members of any kind. */
export function objectOf(members: Member[], name?: string): ObjectType {
  return objectWithRules(object(members, name));
}

function objectWithRules(data: ObjectType): ObjectType {
  let type = chainable(withMethods({ ...data, ...object(data.members) }));
  if (data.weak) type = weak(type);
  if (data.indexes) type = record(type);
  if (data.brand ?? data.sample ?? data.constructs) type = builtIn(type);
  return data.holds === "entries" || data.holds === "values" ? collection(type) : type;
}
