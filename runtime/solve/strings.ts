import { attempt } from "../core/reflect.js";
import type { Casing, Constraints } from "../core/format.js";
import type { Type } from "../core/type.js";
import { isCheckedFormat } from "../core/constraints.js";
import { FORMATS } from "./formats.js";
import { Layout } from "./layout.js";
import { Alphabet, isAnchored, parsePattern, spanOf } from "./pattern.js";
import type { Build } from "./search.js";
import { sizesWithin } from "./sizes.js";

const CASINGS: Record<Casing, string> = {
  Uppercase: "\\P{Ll}*",
  Lowercase: "\\P{Lu}*",
  Capitalize: "(?:\\P{Ll}[^]*)?",
  Uncapitalize: "(?:\\P{Lu}[^]*)?",
};

/** Templates, formats and patterns all become patterns, which one text has to match. */
export function stringsWithin(type: Type, all: Constraints[]): Build<string> {
  const wholes = [
    ...all.flatMap(({ format }) => (isCheckedFormat(format) ? FORMATS[format].pattern : [])),
    ...spellingsOf(type),
  ];
  const sources = [...all.flatMap(({ pattern }) => pattern ?? []), ...wholes.map((whole) => `^(?:${whole})$`)];
  // With syntax that the parser does not know, a text may still match by chance.
  const patterns = sources.flatMap((source) => attempt(() => [parsePattern(source)], []));
  const alphabet = new Alphabet(patterns);
  const closed = patterns.filter((pattern) => isAnchored(pattern, "start") && isAnchored(pattern, "end"));
  const lengths = sizesWithin(
    [...all.map(({ minLength }) => minLength), ...patterns.map((pattern) => spanOf(pattern)[0])],
    [...all.map(({ maxLength }) => maxLength), ...closed.map((pattern) => spanOf(pattern)[1])],
    30,
  );
  return (decide) => {
    const length = lengths(decide);
    if (length === undefined) return undefined;
    // A group that is repeated many hundreds of times may use up the stack.
    return attempt(() => new Layout(alphabet, length, decide).write(patterns), undefined);
  };
}

/** Patterns that all have to match the whole text. */
function spellingsOf(type: Type): string[] {
  const one = (part: Type): string => `(?:${spellingsOf(part)[0] ?? "[^]*"})`;
  switch (type.kind) {
    case "template":
      return [String.raw({ raw: type.texts.map(escaped) }, ...type.of.map(one))];
    case "casing":
      return [CASINGS[type.casing], ...(type.type.kind === "casing" ? spellingsOf(type.type) : [])];
    case "number":
    case "bigint":
      return ["0|-?[1-9]\\d*"];
    case "literal":
      return [type.values.map((value) => escaped(String(value))).join("|")];
    case "union":
      return [type.of.map(one).join("|")];
    case "intersection":
      return type.of.flatMap(spellingsOf);
    default:
      return [];
  }
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
