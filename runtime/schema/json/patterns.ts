// Regular expressions for what `kinds/template.ts` decides. JSON Schema reads them with the `u` flag.

import { fits } from "../../core/fits.js";
import type { Casing, TemplateOf } from "../../core/format.js";
import { printType } from "../../core/print.js";
import { armsOf } from "../../core/queries.js";
import type { Type } from "../../core/type.js";
import { template } from "../../kinds/template.js";
import type { Site } from "./parts.js";

export const ANY = "[\\s\\S]";
export const NONE = "[^\\s\\S]";
export const ASTRAL = "\\u{10000}-\\u{10ffff}";

/** A number as `String` writes it. */
export const NUMERIC_KEY =
  "(?:0|NaN|-?(?:Infinity|[1-9]\\d{0,20}(?:\\.\\d*[1-9])?|0\\.0{0,5}[1-9](?:\\d*[1-9])?|" +
  "[1-9](?:\\.\\d*[1-9])?e(?:-(?:[7-9]|[1-9]\\d{1,2})|\\+(?:2[1-9]|[3-9]\\d|[1-3]\\d\\d))))";

/** Spells one character of a placeholder, given its class. */
type Atom = (characters: string) => string;

export function escape(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** A placeholder ends where the next fixed text first occurs, so none of its characters may start that text. */
export function templatePattern({ texts, of }: TemplateOf<Type>, site: Site): string {
  const pieces = of.map((type, index) => {
    const next = texts[index + 1] ?? "";
    const isLast = index === of.length - 1;
    if (!isLast && !next) return characterClass(template(["", ""], [type]));
    const [start = ""] = next;
    const atom: Atom = (characters) =>
      !isLast && new RegExp(characters, "u").test(start) ? `(?:(?!${escape(next)})${characters})` : characters;
    return piecePattern(type, atom, site) + escape(next);
  });
  return escape(texts[0] ?? "") + pieces.join("");
}

function piecePattern(type: Type, atom: Atom, site: Site): string {
  const oneOf = (patterns: string[]): string => `(?:${patterns.join("|")})`;
  const radix = (letter: string, digits: string): string => `${atom("0")}${atom(letter)}${atom(digits)}+`;
  const radixes = (): string[] => [radix("[xX]", "[\\da-fA-F]"), radix("[oO]", "[0-7]"), radix("[bB]", "[01]")];
  const digit = atom("\\d");
  switch (type.kind) {
    case "any":
    case "string":
      return `${atom(ANY)}*`;
    case "number": {
      const [space, point] = [atom("\\s"), atom("\\.")];
      const belowOverflow = oneOf([`${atom("[12]")}?${digit}{1,2}`, `${atom("3")}${atom("0")}${atom("[0-8]")}`]);
      const exponent = atom("[eE]") + oneOf([`${atom("-")}${digit}+`, `${atom("\\+")}?${atom("0")}*${belowOverflow}`]);
      const decimal = `${atom("[+-]")}?${oneOf([`${digit}+(?:${point}${digit}*)?`, `${point}${digit}+`])}(?:${exponent})?`;
      return oneOf([`${space}+`, `${space}*${oneOf([decimal, ...radixes()])}${space}*`]);
    }
    case "bigint":
      return `${atom("-")}?${oneOf([atom("0"), `${atom("[1-9]")}${digit}*`, ...radixes()])}`;
    case "literal":
      return oneOf(type.values.map((value) => [...String(value)].map((each) => atom(escape(each))).join("")));
    case "union":
      return oneOf(type.of.map((arm) => piecePattern(arm, atom, site)));
    case "template":
      if (atom(ANY) === ANY) return templatePattern(type, site);
      break;
    case "casing":
      if (type.type.kind === "string") return casingPattern(type.casing, atom);
  }
  return site.refuse(`has ${printType(type)} in a template, which JSON Schema cannot express`);
}

export function casingPattern(casing: Casing, atom: Atom = (characters) => characters): string {
  const unchanged = `\\P{Changes_When_${/^(Upper|Cap)/.test(casing) ? "Upper" : "Lower"}cased}`;
  // Half of a surrogate pair, which is all that `Capitalize` looks at, has no case.
  return casing.endsWith("case") ? `${atom(unchanged)}*` : `(?:${atom(`[${unchanged}${ASTRAL}]`)}${atom(ANY)}*)?`;
}

/** The characters that fit a type, found by trying each where the type can tell them apart. */
export function characterClass(type: Type | undefined): string {
  if (!type) return ANY;
  const isChoosy = armsOf(type).some((arm) => arm.constraints ?? /literal|template|casing|inter/.test(arm.kind));
  if (!isChoosy) return fits("a", type) ? ANY : NONE;
  const spell = (code: number): string => `\\u{${code.toString(16)}}`;
  let ranges = fits("\ud800", type) ? ASTRAL : "";
  for (let code = 0, from = 0; code <= 0x10000; code++) {
    if (code < 0x10000 && fits(String.fromCharCode(code), type)) continue;
    if (from < code) ranges += `${spell(from)}-${spell(code - 1)}`;
    from = code + 1;
  }
  return ranges ? `[${ranges}]` : NONE;
}
