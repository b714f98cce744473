// Writes a whole JSON Schema, and decides which types go in its `$defs`.

import { printType, quote } from "../../core/print.js";
import type { Type } from "../../core/type.js";
import { convertType } from "./kinds.js";
import { nameDefinition } from "./names.js";
import type { Definition } from "./names.js";
import { nothing } from "./parts.js";
import type { JsonSchema, Mode, SchemaParts, Site } from "./parts.js";

/** The keywords that a document of each target opens with. */
const HEADERS = new Map<string, JsonSchema>([
  ["draft-2020-12", { $schema: "https://json-schema.org/draft/2020-12/schema" }],
  ["draft-07", { $schema: "http://json-schema.org/draft-07/schema#" }],
  ["openapi-3.0", {}],
]);

/** A type with more parts than this is written once however often it is used, or the text could grow exponentially. */
const MOST_REPEATED = 40;

type Settings = Omit<Site, "convert" | "refuse">;

export function toJsonSchema(root: Type, given: string | undefined, parts: SchemaParts, mode: Mode): JsonSchema {
  const target = String(given);
  const header = HEADERS.get(target);
  if (!header) {
    const known = [...HEADERS.keys()].map(quote).join(" or ");
    throw new TypeError(`The JSON Schema target ${quote(target)} is not supported. Use ${known}.`);
  }
  const settings: Settings = {
    parts,
    mode,
    isDraft7: target === "draft-07",
    isOpenApi: target === "openapi-3.0",
    isStrict: !!mode.strict && mode.side === "input",
  };
  const names = new Map<Type, string>();
  // Which types need a name is learnt by writing them, so a draft that finds a new one is written again.
  for (;;) {
    const named = names.size;
    const { definitions } = write(root, names, settings);
    if (names.size > named) continue;
    for (const type of definitions.keys()) names.set(type, nameDefinition(type, definitions, target));
    return { ...header, ...write(root, names, settings).document };
  }
}

/** @param names The types that go in `$defs`. A draft adds those that it finds, with an empty name. */
function write(
  root: Type,
  names: Map<Type, string>,
  settings: Settings,
): { document: JsonSchema; definitions: Map<Type, Definition> } {
  const definitions = new Map<Type, Definition>();
  /** How many times over each type is being written. A large one that has been written counts as endlessly many. */
  const depths = new Map<Type, number>();
  const referents = new Map<unknown, Definition | undefined>();
  let uses: Type[] = [];
  let written = 0;

  const siteAt = (path: string): Site => ({
    ...settings,
    convert: (type, step, mayBeAbsent) =>
      mayBeAbsent && isAbsence(type) ? nothing() : refer(type, step?.(path) ?? path),
    refuse(cause, step) {
      const place = step?.(path) ?? path;
      throw new TypeError(`${printType(root)} has no JSON Schema: ${place || "it"} ${cause}.`);
    },
  });

  const inline = (type: Type, path: string): JsonSchema => {
    const [before, depth] = [written++, depths.get(type) ?? 0];
    depths.set(type, depth + 1);
    const schema = convertType(type, siteAt(path));
    depths.set(type, written - before > MOST_REPEATED ? Infinity : depth);
    return schema;
  };

  const refer = (type: Type, path: string): JsonSchema => {
    // An unnamed type is entered a second time, so that a cycle is cut at a type with a name if it has one.
    if (!names.has(type) && (depths.get(type) ?? 0) < (type.name ? 1 : 2)) return inline(type, path);
    const name = names.get(type) ?? "";
    const $ref = `#/$defs/${encodeURIComponent(name)}`;
    names.set(type, name);
    uses.push(type);
    if (!definitions.has(type)) definitions.set(type, { path, schema: {}, uses: [] });
    if (name) referents.set($ref, definitions.get(type));
    return { $ref };
  };

  const isObject = ({ type, nullable, anyOf, allOf, $ref }: JsonSchema): boolean | undefined =>
    type
      ? type === "object" && !nullable
      : $ref
        ? isObject(referents.get($ref)?.schema ?? {})
        : (anyOf?.every(isObject) ?? allOf?.some(isObject));

  // The root is written out even if it has a name, since many readers look for its `type`.
  const schema = inline(root, "");
  const entries: [string, JsonSchema][] = [];
  for (const [type, definition] of definitions) {
    uses = definition.uses;
    entries.push([names.get(type) ?? "", (definition.schema = inline(type, definition.path))]);
  }
  const document = {
    ...(isObject(schema) && { type: "object" }),
    ...schema,
    ...(entries.length > 0 && { $defs: Object.fromEntries(entries) }),
  };
  return { document, definitions };
}

function isAbsence({ kind, loose }: Type): boolean {
  return (kind === "undefined" || kind === "void") && !loose;
}
