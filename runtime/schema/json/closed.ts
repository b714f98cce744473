// Objects that have no members but those of their type, as `unknownKeys` and strict mode ask.

import { isData } from "../../core/queries.js";
import type { ObjectType, Type } from "../../core/type.js";
import { distinctParts, isPlainObject, mergeParts } from "../merge.js";
import { convertObject } from "./objects.js";
import { either } from "./parts.js";
import type { JsonSchema, SchemaParts, Site } from "./parts.js";

/** For a schema that may be given `from` or `unknownKeys`. */
export const closedObjects: SchemaParts = { closeObject, mergeIntersection };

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
  const merged = mergeParts(given);
  if (merged?.kind === "union") return either(merged.of.map((arm) => site.convert(arm)));
  if (merged) return convertObject(merged, site);
  const parts = distinctParts(given);
  // In `string[] & { 0: string }`, the object type speaks of a list.
  const asItIs: Site = { ...site, mode: { side: site.mode.side }, isStrict: false };
  return { allOf: parts.map((part) => (isPlainObject(part) ? convertObject(part, asItIs) : site.convert(part))) };
}
