import { sameType } from "../../core/equal.js";
import type { Constraints, Literal } from "../../core/format.js";
import { joinPath, printType } from "../../core/print.js";
import type { Element, Type } from "../../core/type.js";
import { convertObject } from "./objects.js";
import { respell } from "./open-api.js";
import { also, either, nothing, positions, toItem, withNotes } from "./parts.js";
import type { JsonSchema, Site } from "./parts.js";

const MOST_RANGES = 1024;

/** One type as a schema. Its parts go through `site`. */
export function convertType(type: Type, site: Site): JsonSchema {
  const { parts } = site;
  let schema = (type.constraints ?? []).reduce(
    constrain,
    parts.convertJsonForm?.(type, site) ?? convertKind(type, site),
  );
  if (site.isStrict) schema = parts.restrict?.(schema, type, site) ?? schema;
  if (type.loose) schema = either([schema, { type: "null" }]);
  return withNotes(site.isOpenApi ? respell(schema) : schema, type, type, site);
}

function convertKind(type: Type, site: Site): JsonSchema {
  switch (type.kind) {
    case "any":
    case "unknown":
    case "input":
      return {};
    case "never":
      return nothing();
    case "null":
    case "string":
    case "number":
    case "boolean":
      return { type: type.kind };
    case "nonPrimitive":
      return either([{ type: "object" }, { type: "array" }]);
    case "literal":
      return convertLiterals(type.values, site);
    case "bits":
      return convertBits(type.mask, site);
    case "template":
    case "casing":
      return site.parts.convertText?.(type, site) ?? { type: "string" };
    case "array":
      return { type: "array", items: site.convert(type.type, toItem) };
    case "tuple":
      return convertTuple(type.elements, site);
    case "union":
      return either(
        type.of.filter(({ kind }) => kind !== "undefined" && kind !== "void").map((arm) => site.convert(arm)),
      );
    case "intersection":
      return site.parts.mergeIntersection?.(type.of, site) ?? { allOf: type.of.map((part) => site.convert(part)) };
    case "object":
      return convertObject(type, site);
    default:
      if (type.loose && (type.kind === "undefined" || type.kind === "void")) return nothing();
      return site.refuse(`is ${printType(type)}, which JSON cannot hold`);
  }
}

function constrain(schema: JsonSchema, { integer, ...keywords }: Constraints): JsonSchema {
  const names = Object.keys(keywords).join();
  const kind = /Items/.test(names) ? "array" : /Length|pattern|format/.test(names) ? "string" : "number";
  // Ajv's strict mode wants a `type` beside such keywords.
  return also({ ...schema, type: integer ? "integer" : (schema.type ?? kind) }, keywords);
}

function convertLiterals(values: Literal[], site: Site): JsonSchema {
  const endless = values.find((value) => typeof value === "number" && !Number.isFinite(value));
  if (endless !== undefined) site.refuse(`may be ${endless}, which JSON cannot hold`);
  const kinds = new Set(values.map((value) => typeof value));
  return either(
    [...kinds].map((type) => {
      const own = values.filter((value) => typeof value === type);
      return own.length === 1 && !site.isOpenApi ? { type, const: own[0] } : { type, enum: own };
    }),
  );
}

/** The lowest run of neighbouring flags makes a range, which each choice of the other flags shifts. */
function convertBits(mask: number, site: Site): JsonSchema {
  const step = mask & -mask;
  const run = mask & ~(mask + step) & 0x7fffffff;
  const others = mask & ~run;
  const starts = [0];
  for (let start = others; start; start = (start - 1) & others) {
    if (starts.push(start) > MOST_RANGES) site.refuse("has too many scattered flags to list their combinations");
  }
  const ranges = starts.sort((a, b) => a - b).map((minimum) => ({ minimum, maximum: minimum + run }));
  return { type: "integer", ...(step > 1 && { multipleOf: step }), ...either(ranges) };
}

function convertTuple(written: Element[], site: Site): JsonSchema {
  const elements = written.flatMap(spread);
  const rest = elements.find((element) => element.rest)?.type;
  const fixed = elements.filter((element) => !element.rest);
  const least = fixed.filter(({ optional }) => !optional).length;
  const first = (count: number): JsonSchema[] =>
    fixed.slice(0, count).map(({ type, optional }, at) => site.convert(type, (path) => joinPath(path, at), optional));
  if (!rest) {
    // One schema for each length, since Ajv's strict mode warns of a tuple whose length is open.
    const lengths = Array.from({ length: fixed.length - least + 1 }, (_, extra) => least + extra);
    return either(
      lengths.map((count) => ({ type: "array", ...positions(first(count), false, site), minItems: count })),
    );
  }
  if (rest.kind !== "array") return site.refuse(`spreads ${printType(rest)}, which JSON Schema cannot express`);
  const isUniform = fixed.every(({ type }) => sameType(type, rest.type));
  if (!isUniform && !elements.at(-1)?.rest)
    site.refuse("has elements after its rest element, which JSON Schema cannot express");
  const items = positions(first(isUniform ? 0 : fixed.length), site.convert(rest.type, toItem), site);
  return { type: "array", ...items, minItems: least };
}

/** A generic function's `[string, ...T]` may be given a tuple for `T`. */
function spread(element: Element): Element[] {
  return element.rest && element.type.kind === "tuple" ? element.type.elements.flatMap(spread) : [element];
}
