// The subset of JSON Schema that OpenAI's strict mode takes.

import { printType } from "../../core/print.js";
import type { Type } from "../../core/type.js";
import type { JsonSchema, SchemaParts, Site } from "./parts.js";

/** For a schema that may be strict. It needs `closedObjects` too. */
export const strictMode: SchemaParts = { restrict };

/** These keywords describe a member as a whole, so they stay outside its `anyOf`. */
const ANNOTATION = /^(description|title|default|examples?|deprecated)$/;

function restrict(schema: JsonSchema, type: Type, site: Site): JsonSchema {
  const refuse = (what: string): never => site.refuse(`is ${what}, which strict mode cannot express`);
  if (type.kind === "tuple") refuse("a tuple");
  if (type.kind === "object" && type.holds === "entries") refuse("a Map");
  if (type.kind === "nonPrimitive" || schema.additionalProperties || (type.kind === "object" && type.indexes))
    refuse("a record");
  if (schema.allOf && !schema.type) refuse(printType(type));
  // Strict mode has no such keywords. What they ask is still checked when the input is parsed.
  const kept = pick(schema, (keyword) => keyword !== "allOf" && keyword !== "uniqueItems");
  if (kept.type !== "object") return kept;
  const { properties = {}, required = [] } = kept;
  const entries = Object.entries(properties).map(([key, member]): [string, JsonSchema] => [
    key,
    required.includes(key) ? member : orNull(member),
  ]);
  return { ...kept, properties: Object.fromEntries(entries), required: Object.keys(properties) };
}

function orNull(schema: JsonSchema): JsonSchema {
  const notes = pick(schema, (keyword) => ANNOTATION.test(keyword));
  const value = pick(schema, (keyword) => !ANNOTATION.test(keyword));
  if (value.not) return { type: "null", ...notes };
  const arms = (!value.type && value.anyOf) || [value];
  const takesNull = arms.some((arm) => arm.type === "null" || !Object.keys(arm).length);
  return takesNull ? schema : { anyOf: [...arms, { type: "null" }], ...notes };
}

function pick(schema: JsonSchema, isWanted: (keyword: string) => boolean): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => isWanted(keyword)));
}
