// The types that JSON cannot hold, but that have a usual form in it.

import { armsOf } from "../../core/queries.js";
import type { Type } from "../../core/type.js";
import { either, toItem } from "./parts.js";
import type { JsonSchema, SchemaParts, Site } from "./parts.js";

/** For a schema of a type that has a `Date`, a `URL`, a `bigint`, a `Set` or a `Map`. */
export const jsonForms: SchemaParts = { convertJsonForm };

const DECIMAL = "^[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?$";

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
  const arms = armsOf(keys);
  const isAnyKey = arms.some((arm) => /^(string|any|unknown)$/.test(arm.kind) && !arm.constraints);
  return {
    type: "object",
    ...(!isAnyKey && !site.isOpenApi && { propertyNames: either(arms.map((arm) => convertKey(arm, site))) }),
    additionalProperties: site.convert(values, toItem),
  };
}

/** The keys of a record are text, even where those of the `Map` are numbers or booleans. */
function convertKey(type: Type, site: Site): JsonSchema {
  if (type.kind === "literal") return { enum: [...new Set(type.values.map(String))] };
  if (type.kind === "boolean") return { enum: ["true", "false"] };
  if (type.kind === "number" || type.kind === "bits") return { pattern: DECIMAL };
  const schema = site.convert(type, toItem);
  return schema.type === "string" ? schema : site.refuse("has keys that cannot be written as text");
}
