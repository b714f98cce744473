// Guesses which tag or format was meant by one that is not known.

import { distance } from "../../../runtime/core/received.js";
import { FORMATS } from "../../../runtime/solve/formats.js";

/** What other validators call some constraints. */
const SYNONYMS = new Map([
  ["min", "minimum"],
  ["max", "maximum"],
  ["minlen", "minLength"],
  ["maxlen", "maxLength"],
  ["exclusivemin", "exclusiveMinimum"],
  ["exclusivemax", "exclusiveMaximum"],
  ["int", "integer"],
  ["regex", "pattern"],
  ["regexp", "pattern"],
]);

/** Formats in their own right, which are one letter away from one that is checked. */
const OTHER_FORMATS = ["cuid", "ulid", "mime"];

function normalized(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

/** The nearest name within so many edits. Letters in another order count as one edit. */
function nearest(name: string, known: string[], mostEdits: number): string | undefined {
  const letters = (text: string): string => normalized(text).split("").sort().join("");
  const edits = (other: string): number =>
    Math.min(distance(normalized(name), normalized(other)), letters(name) === letters(other) ? 1 : Infinity);
  return known.filter((other) => edits(other) <= mostEdits).sort((a, b) => edits(a) - edits(b))[0];
}

export function nearestTag(name: string, known: string[]): string | undefined {
  return SYNONYMS.get(normalized(name)) ?? nearest(name, known, 2);
}

export function nearestFormat(name: string): string | undefined {
  return OTHER_FORMATS.includes(name) ? undefined : nearest(name, Object.keys(FORMATS), 1);
}
