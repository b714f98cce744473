import { shallowVerdict } from "../core/fits.js";
import type { Casing } from "../core/format.js";
import type { OfKind, Type } from "../core/type.js";
import { withFields } from "./define.js";
import type { Fields } from "./define.js";

/** A template literal type: `texts` stand around the types in `of`. */
export function template(texts: string[], of: Type[], fields?: Fields): OfKind<"template"> {
  const verdictOf = (value: unknown): boolean => typeof value === "string" && matchesTemplate(value, texts, of);
  return withFields({ kind: "template", texts, of, shallowVerdict: verdictOf }, fields);
}

/** `Uppercase<T>` and its three relatives. */
export function casing(name: Casing, type: Type, fields?: Fields): Type {
  const verdictOf = (value: unknown): boolean | undefined =>
    typeof value === "string" && hasCasing(value, name) && shallowVerdict(value, type);
  return withFields({ kind: "casing", casing: name, type, shallowVerdict: verdictOf }, fields);
}

function hasCasing(text: string, casing: Casing): boolean {
  const part = casing.endsWith("case") ? text : text.charAt(0);
  return part === (/^(Upper|Cap)/.test(casing) ? part.toUpperCase() : part.toLowerCase());
}

/**
 * Splits text as the compiler does: a placeholder ends at the first place where the next fixed text
 * occurs, or after one character when another placeholder follows. It never backtracks.
 */
function matchesTemplate(text: string, texts: string[], of: Type[]): boolean {
  const [head = "", ...rest] = texts;
  const tail = rest.pop() ?? "";
  if (text.length < head.length + tail.length || !text.startsWith(head) || !text.endsWith(tail)) return false;
  const body = text.slice(head.length, text.length - tail.length);
  let start = 0;
  return of.every((type, index) => {
    const next = rest[index];
    const end = next === undefined ? body.length : next ? body.indexOf(next, start) : start + 1;
    if (end < 0 || end > body.length) return false;
    const piece = body.slice(start, end);
    start = end + (next?.length ?? 0);
    return spells(piece, type);
  });
}

function spells(piece: string, type: Type): boolean {
  if (type.kind === "number") return piece !== "" && isFinite(Number(piece));
  if (type.kind === "bigint") return /^-?(0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(piece);
  // The compiler spreads unions out of templates, so these come from a generic function's shape.
  if (type.kind === "union") return type.of.some((arm) => spells(piece, arm));
  if (type.kind === "literal") return type.values.some((value) => String(value) === piece);
  return !!shallowVerdict(piece, type);
}
