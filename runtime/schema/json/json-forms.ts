// The types that JSON cannot hold, but that have a usual form in it.

import type { Type } from "../../core/type.js";
import { toItem } from "./parts.js";
import type { JsonSchema, SchemaParts, Site } from "./parts.js";

/** For a schema of a type that has a `Date`, a `URL`, a `bigint`, a `Set` or a `Map`. */
export const jsonForms: SchemaParts = { convertJsonForm };

function convertJsonForm(type: Type, site: Site): JsonSchema | undefined {
  const { from, side } = site.mode;
  // `JSON.stringify` writes these two as text, whatever the schema's options.
  if (type.kind === "object" && (from || side === "output")) {
    if (type.brand === "Date") return { type: "string", format: "date-time" };
    if (type.brand === "URL") return { type: "string", format: "uri" };
  }
  if (!from) return undefined;
  if (type.kind === "bigint") return { type: "string", pattern: "^-?\\d+$" };
  if (type.kind === "bigintLiteral") return { type: "string", enum: [type.digits] };
  if (type.kind !== "object") return undefined;
  const [first, second] = type.of ?? [];
  if (type.holds === "values" && first) return { type: "array", items: site.convert(first, toItem) };
  return type.holds === "entries" && first && second ? convertMap(first, second, site) : undefined;
}

function convertMap(keys: Type, values: Type, site: Site): JsonSchema {
  const propertyNames = site.convert(keys, toItem);
  const isAnyKey = Object.entries(propertyNames).every(([keyword, value]) => keyword === "type" && value === "string");
  return {
    type: "object",
    ...(!isAnyKey && !site.isOpenApi && { propertyNames }),
    additionalProperties: site.convert(values, toItem),
  };
}
