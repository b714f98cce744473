import { armsOf } from "../../core/queries.js";
import type { Index, Member, OfKind } from "../../core/type.js";
import { coversKey } from "../../kinds/record.js";
import { template } from "../../kinds/template.js";
import { also, either, toItem } from "./parts.js";
import type { JsonSchema, SchemaParts, Site } from "./parts.js";
import { casingPattern, escape, NUMERIC_KEY, templatePattern } from "./patterns.js";

// The types whose schemas hold a pattern: templates, their casings, and the keys of a record.

/** For a schema of a type that has any of those. */
export const patterns: SchemaParts = { convertText, addIndexes };

function convertText(type: OfKind<"template" | "casing">, site: Site): JsonSchema {
  if (type.kind === "template") return { type: "string", pattern: `^${templatePattern(type, site)}$` };
  return also({ type: "string", pattern: `^${casingPattern(type.casing)}$` }, withoutType(site.convert(type.type)));
}

function withoutType(schema: JsonSchema): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => keyword !== "type"));
}

function addIndexes(schema: JsonSchema, indexes: Index[], members: Member[], site: Site): JsonSchema {
  const converted = indexes.map((index) => convertIndex(index, members, site));
  // OpenAPI 3.0 has no patterns for keys.
  if (site.isOpenApi)
    return { ...schema, additionalProperties: either(indexes.map(({ type }) => site.convert(type, toItem, true))) };
  const everyKey = converted.find((index) => index.additionalProperties);
  if (!everyKey) return converted.reduce(also, schema);
  // Beside `patternProperties`, `additionalProperties` would skip the keys that match.
  const apart = converted.filter((index) => index !== everyKey);
  return { ...schema, ...everyKey, ...(apart.length > 0 && { allOf: apart }) };
}

function convertIndex(index: Index, members: Member[], site: Site): JsonSchema {
  // A branded key is a union of one arm.
  const [keys = index.keys] = armsOf(index.keys);
  const values = (): JsonSchema => site.convert(index.type, toItem, true);
  if (keys.kind === "string") return { additionalProperties: values() };
  if (keys.kind === "symbol") return site.refuse("has symbols for keys, which JSON cannot hold");
  const pattern = keys.kind === "number" ? NUMERIC_KEY : templatePattern(template(["", ""], [keys]), site);
  const declared = members.filter(({ key }) => coversKey(index, key)).map(({ key }) => escape(String(key)));
  const exception = declared.length ? `(?!(?:${declared.join("|")})$)` : "";
  return { patternProperties: { [`^${exception}${pattern}$`]: values() } };
}
