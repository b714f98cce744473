import { fits } from "../../core/fits.js";
import { joinPath, printType } from "../../core/print.js";
import { isRequired } from "../../core/queries.js";
import type { Member, ObjectType } from "../../core/type.js";
import { peek } from "../../core/values.js";
import { also, either, withNotes } from "./parts.js";
import type { JsonSchema, Site } from "./parts.js";

export function convertObject(type: ObjectType, site: Site): JsonSchema {
  if (type.calls ?? type.constructs) site.refuse("is a function, which JSON cannot hold");
  if (type.brand ?? type.sample ?? type.holds) site.refuse(`is ${printType(type)}, which JSON cannot hold`);
  if (type.uniqueKeys) site.refuse("has a symbol for a key, which JSON cannot hold");
  const { parts, mode } = site;
  const members = type.members.filter(({ writeOnly }) => !writeOnly);
  const properties = Object.fromEntries(members.map((member) => entryOf(member, site)));
  const takesDefault = ({ annotations, type }: Member): boolean =>
    !!mode.from &&
    mode.side === "input" &&
    !!annotations &&
    parts.convertAnnotations?.(annotations, type, site).default !== undefined;
  const required = members
    .filter((member) => !isMetBy({}, member) && !takesDefault(member))
    .map(({ key }) => String(key));
  let schema: JsonSchema = {
    type: "object",
    ...(members.length > 0 && { properties }),
    ...(required.length > 0 && { required }),
  };
  if (type.indexes) schema = parts.addIndexes?.(schema, type.indexes, members, site) ?? schema;
  const proto = members.find(({ key }) => key === "__proto__");
  if (proto && !site.isOpenApi)
    schema = also(schema, { allOf: [restateProto(proto, required.includes("__proto__"), site)] });
  // A type whose members are all optional is meant for objects alone.
  const others = type.weak ? undefined : parts.convertStandIns?.(type, members, site);
  return either([parts.closeObject?.(schema, type, site) ?? schema, ...(others ?? [])]);
}

/** Whether what a value has under a member's key, if only by inheritance, will do. */
export function isMetBy(value: unknown, member: Member): boolean {
  const part = peek(value, member.key);
  return part === undefined ? !isRequired(member) : fits(part, member.type);
}

function entryOf(member: Member, site: Site): [string, JsonSchema] {
  const { key, type } = member;
  const step = (path: string): string => joinPath(path, key);
  if (typeof key === "symbol") return site.refuse("has a symbol for its key, which JSON cannot hold", step);
  return [key, withNotes(site.convert(type, step, true), member, type, site)];
}

/** Validators written in JavaScript pass over this key in `properties` and `required`. */
function restateProto(member: Member, isRequired: boolean, site: Site): JsonSchema {
  return {
    patternProperties: { "^__proto__$": entryOf(member, site)[1] },
    ...(isRequired && { not: { propertyNames: { not: { const: "__proto__" } } } }),
  };
}
