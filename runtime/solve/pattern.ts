import { RegExpParser, visitRegExpAST } from "@eslint-community/regexpp";
import type { AST } from "@eslint-community/regexpp";

/** The least and the most characters. */
export type Span = readonly [least: number, most: number];

export type Part = AST.Pattern | AST.Alternative | AST.Element;

export function parsePattern(source: string): AST.Pattern {
  return new RegExpParser().parsePattern(source, 0, source.length, { unicode: true });
}

export function isCharacter({ type }: Part): boolean {
  return type.includes("Character");
}

const spans = /* @__PURE__ */ new WeakMap<Part, Span>();

/** How many characters a part matches. */
export function spanOf(part: Part): Span {
  const span = spans.get(part) ?? measure(part);
  spans.set(part, span);
  return span;
}

function measure(part: Part): Span {
  if (part.type === "Assertion") return [0, 0];
  if (part.type === "Backreference") return [0, Infinity];
  if (part.type === "Alternative") return part.elements.map(spanOf).reduce(plus, [0, 0]);
  if (part.type === "Quantifier") return times(spanOf(part.element), part.min, part.max);
  if (!("alternatives" in part)) return [1, 1];
  const all = part.alternatives.map(spanOf);
  return [Math.min(...all.map(([least]) => least)), Math.max(...all.map(([, most]) => most))];
}

export function plus(a: Span, b: Span): Span {
  return [a[0] + b[0], a[1] + b[1]];
}

export function times([least, most]: Span, min: number, max: number): Span {
  return [least * min, most && max && most * max];
}

/** Whether every match touches that end of the text. */
export function isAnchored(part: Part | undefined, end: "start" | "end"): boolean {
  if (!part || part.type === "Assertion") return part?.kind === end;
  if (part.type === "Alternative") return isAnchored(part.elements.at(end === "start" ? 0 : -1), end);
  return "alternatives" in part && part.alternatives.every((each) => isAnchored(each, end));
}

/**
 * False if no text can match, as when something has to come before `^` or after `$`. It may be true of other hopeless
 * patterns. `before` and `after` are the least numbers of characters around the part.
 */
export function canMatch(part: Part, before = 0, after = 0): boolean {
  switch (part.type) {
    case "Assertion":
      if (part.kind === "start" || part.kind === "end") return (part.kind === "start" ? before : after) === 0;
      return (
        !("alternatives" in part) || !part.negate || part.alternatives.every(({ elements }) => elements.length > 0)
      );
    case "Alternative": {
      const least = (parts: Part[]): number => parts.reduce((sum, each) => sum + spanOf(each)[0], 0);
      return part.elements.every((each, at, all) =>
        canMatch(each, before + least(all.slice(0, at)), after + least(all.slice(at + 1))),
      );
    }
    case "Quantifier":
      return part.min === 0 || canMatch(part.element, before, after);
    case "CharacterClass":
      return part.negate || part.elements.length > 0;
    default:
      // Under the modifier `m`, the anchors also match between lines.
      if (part.type === "Group" && part.modifiers) return true;
      return !("alternatives" in part) || part.alternatives.some((each) => canMatch(each, before, after));
  }
}

const USUAL =
  "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-_. !\"#$%&'()*+,/:;<=>?@[\\]^`{|}~\t\néЖ中😀";

/** The characters to make text from, the plainest first. A set of them is a mask, with a bit for each. */
export class Alphabet {
  readonly #characters: string[];
  readonly #masks = new Map<string, bigint>();
  readonly #members = new Map<bigint, string[]>();
  readonly all: bigint;

  constructor(patterns: AST.Pattern[]) {
    const characters = new Set(USUAL);
    const sets: Part[] = [];
    for (const pattern of patterns) {
      visitRegExpAST(pattern, {
        onCharacterEnter: ({ value }) => characters.add(String.fromCodePoint(value)),
        onCharacterClassEnter: (set) => sets.push(set),
        onCharacterSetEnter: (set) => sets.push(set),
        onCharacterClassRangeEnter({ min, max }) {
          for (let code = min.value; code < Math.min(max.value, min.value + 32); code++)
            characters.add(String.fromCodePoint(code));
        },
      });
    }
    for (const { raw } of sets) {
      const test = new RegExp(raw, "u");
      if (![...characters].some((each) => test.test(each))) for (const rare of firstMatches(test)) characters.add(rare);
    }
    this.#characters = [...characters];
    this.all = (1n << BigInt(characters.size)) - 1n;
  }

  maskOf({ raw }: Part): bigint {
    let mask = this.#masks.get(raw);
    if (mask === undefined) {
      const test = new RegExp(raw, "u");
      mask = this.#characters.reduce((bits, each, at) => (test.test(each) ? bits | (1n << BigInt(at)) : bits), 0n);
      this.#masks.set(raw, mask);
    }
    return mask;
  }

  membersOf(mask: bigint): string[] {
    const members = this.#members.get(mask) ?? this.#characters.filter((_, at) => (mask >> BigInt(at)) & 1n);
    this.#members.set(mask, members);
    return members;
  }
}

function firstMatches(test: RegExp): string[] {
  const found: string[] = [];
  for (let code = 0; code < 0x20000 && found.length < 16; code++)
    if (test.test(String.fromCodePoint(code))) found.push(String.fromCodePoint(code));
  return found;
}
