import { markOf } from "./marks.js";
import { cut, quote } from "./print.js";
import { armsOf } from "./queries.js";
import { allKeys, attempt, chainOf, has, prototypeOf } from "./reflect.js";
import type { Key, Type } from "./type.js";
import { isObject, peek, Thrown } from "./values.js";

const SHOWN = 40;

/** The kind of a value: its class, or what `typeof` says. Never its contents. */
export function kindOf(value: unknown): string {
  if (value === null) return "null";
  if (typeof value !== "object") return typeof value;
  if (Thrown.is(value)) {
    const { error } = value;
    const message = isObject(error) && peek(error, "message");
    return `a getter that threw ${kindOf(error)}${typeof message === "string" ? `: ${cut(quote(message), 2 * SHOWN)}` : ""}`;
  }
  try {
    if (Array.isArray(value)) return "array";
    const name = markOf(value)?.type?.name ?? prototypeOf(value)?.constructor.name;
    return typeof name === "string" && name && name !== "Object" ? cut(name, 4 * SHOWN) : "object";
  } catch {
    return "object";
  }
}

/** The first constraint that a value breaks, as its tag is written: `@maximum 5`. */
export function brokenBy(value: unknown, type: Type): string | undefined {
  const isCompound = type.kind === "union" || type.kind === "intersection";
  return isCompound ? type.of.map((part) => brokenBy(value, part)).find(Boolean) : type.breaks?.(value);
}

/** What was received in place of `expected`: the value itself only where one exact value was wanted. */
export function printReceived(value: unknown, expected: Type): string {
  const broken = attempt(() => brokenBy(value, expected), undefined);
  if (broken) return `${kindOf(value)} that breaks ${broken}`;
  const wantsExactly = armsOf(expected).some((arm) => /iteral|bits|template|casing/.test(arm.kind));
  if (!wantsExactly || isObject(value) || typeof value === "symbol") {
    return Array.isArray(value) && expected.kind === "tuple" ? `array of length ${value.length}` : kindOf(value);
  }
  if (typeof value === "string") return quote(cut(value, SHOWN));
  return cut(String(value), SHOWN) + (typeof value === "bigint" ? "n" : "");
}

/** A name that the value has and the type does not ask for, close enough to be a misspelling of one that is `wanted`. */
export function nearestName(value: unknown, missing: Key, wanted: Key[]): string | undefined {
  if (typeof missing !== "string" || !isObject(value)) return undefined;
  const exported = peek(value, "default");
  if (isObject(exported) && has(exported, missing)) return `default.${missing}`;
  let nearest: string | undefined;
  let limit = Math.min(3, missing.length / 2);
  for (const name of chainOf(value).flatMap((link) => (link === Object.prototype ? [] : allKeys(link)))) {
    if (typeof name !== "string" || Math.abs(name.length - missing.length) >= limit) continue;
    const edits = distance(name.toLowerCase(), missing.toLowerCase());
    if (edits < limit && !wanted.includes(name) && /^[\w$]+$/.test(name)) [nearest, limit] = [name, edits];
  }
  return nearest;
}

/** Levenshtein distance. */
export function distance(a: string, b: string): number {
  let row = [...Array(b.length + 1).keys()];
  for (const letter of a) {
    let left = Infinity;
    row = row.map((above, j) => {
      const diagonal = (row[j - 1] ?? Infinity) + (letter === b[j - 1] ? 0 : 1);
      return (left = Math.min(above + 1, left + 1, diagonal));
    });
  }
  return row[b.length] ?? 0;
}
