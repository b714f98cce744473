// Names the entries of `$defs`. An OpenAPI document holds those of many schemas in one table, so a name must never
// stand for two different definitions.

import type { Type } from "../../core/type.js";
import type { JsonSchema } from "./parts.js";

export interface Definition {
  /** Where the type was first met, for messages. */
  path: string;
  /** Its references have no names yet. */
  schema: JsonSchema;
  /** The types that those references stand for, in order. */
  uses: Type[];
  hash?: number;
}

/** For each target and name of a type, the hash of the first definition that asked for that name. */
const owners = /* @__PURE__ */ new Map<string, number>();

/** The name of the type itself, unless it has none or another definition has taken it. Then a hash is added. */
export function nameDefinition(type: Type, definitions: Map<Type, Definition>, target: string): string {
  const stem = type.name?.match(/[\p{L}\p{N}]+/gu)?.join("_");
  const hash = hashDefinition(type, definitions);
  const key = `${target} ${stem}`;
  if (!owners.has(key)) owners.set(key, hash);
  return stem && owners.get(key) === hash ? stem : `${stem ?? "Type"}_${hash.toString(36)}`;
}

/** The hash covers every definition that this one leads to, and nothing else of the document. */
function hashDefinition(root: Type, definitions: Map<Type, Definition>): number {
  const reached = [root];
  let text = "";
  for (const type of reached) {
    const definition = definitions.get(type);
    if (!definition) continue;
    for (const used of definition.uses) if (!reached.includes(used)) reached.push(used);
    definition.hash ??= hashOf(JSON.stringify([type.name, definition.schema]));
    text += `${definition.hash}:${definition.uses.map((used) => reached.indexOf(used)).join()};`;
  }
  return hashOf(text);
}

/** This is FNV-1a, with 32 bits. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
  return hash >>> 0;
}
