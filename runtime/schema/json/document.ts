import { printType, quote } from "../../core/print.js";
import type { Type } from "../../core/type.js";
import { convertType } from "./kinds.js";
import { nothing } from "./parts.js";
import type { JsonSchema, Mode, SchemaParts, Site } from "./parts.js";

const DIALECTS = new Map([
  ["draft-2020-12", "https://json-schema.org/draft/2020-12/schema"],
  ["draft-07", "http://json-schema.org/draft-07/schema#"],
]);

/** A type with more parts than this is written once however often it is used, or the text could grow exponentially. */
const MOST_REPEATED = 40;

export function toJsonSchema(root: Type, target: string | undefined, parts: SchemaParts, mode: Mode): JsonSchema {
  const $schema = DIALECTS.get(String(target));
  if (!$schema) {
    const known = [...DIALECTS.keys()].map(quote).join(" or ");
    throw new TypeError(`The JSON Schema target ${quote(String(target))} is not supported. Use ${known}.`);
  }
  const names = new Map<Type, string>();
  // Which types need a name is learnt by writing them, so a draft that names a new one is written again.
  for (;;) {
    const named = names.size;
    const draft = write(root, names, target === "draft-07", parts, mode);
    if (names.size === named) return { $schema, ...draft };
  }
}

function write(root: Type, names: Map<Type, string>, isDraft7: boolean, parts: SchemaParts, mode: Mode): JsonSchema {
  const definitions = new Map<string, JsonSchema>();
  /** The types that are being written, and the large ones that have been. */
  const unrepeatable = new Set<Type>();
  let written = 0;

  const siteAt = (path: string): Site => ({
    isDraft7,
    parts,
    mode,
    convert: (type, step, mayBeAbsent) =>
      mayBeAbsent && isAbsence(type) ? nothing() : refer(type, step?.(path) ?? path),
    refuse(cause, step) {
      const place = step?.(path) ?? path;
      throw new TypeError(`${printType(root)} has no JSON Schema: ${place || "it"} ${cause}.`);
    },
  });

  const inline = (type: Type, path: string): JsonSchema => {
    const before = written++;
    unrepeatable.add(type);
    const schema = convertType(type, siteAt(path));
    if (written - before <= MOST_REPEATED) unrepeatable.delete(type);
    return schema;
  };

  const refer = (type: Type, path: string): JsonSchema => {
    const name = names.get(type);
    if (name === undefined) {
      if (!unrepeatable.has(type)) return inline(type, path);
      names.set(type, freeName(type, new Set(names.values())));
      return refer(type, path);
    }
    if (!definitions.has(name)) definitions.set(name, {}).set(name, inline(type, path));
    return { $ref: `#/$defs/${encodeURIComponent(name)}` };
  };

  // The root is written out even if it has a name, since many readers look for its `type`.
  const schema = inline(root, "");
  return definitions.size ? { ...schema, $defs: Object.fromEntries(definitions) } : schema;
}

function isAbsence({ kind, loose }: Type): boolean {
  return (kind === "undefined" || kind === "void") && !loose;
}

function freeName(type: Type, taken: Set<string>): string {
  const stem = type.name?.match(/[\p{L}\p{N}]+/gu)?.join("_") ?? "Type";
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}_${count}`;
  return name;
}
