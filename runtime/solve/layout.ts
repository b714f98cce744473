import type { AST } from "@eslint-community/regexpp";
import { isAnchored, isCharacter, plus, spanOf, times } from "./pattern.js";
import type { Alphabet, Part, Span } from "./pattern.js";
import type { Decide } from "./search.js";

/** Lays out all that follows, from a place. */
type Next = (at: number) => boolean;

const ANY_LENGTH: Span = [0, Infinity];
const MOST_STEPS = 3000;

/**
 * Matches patterns against a text of which only the length is known. Each place holds the characters
 * that it could still be, so several patterns and their lookaheads narrow the same text.
 */
export class Layout {
  readonly #places: bigint[];
  readonly #groups = new Map<Part, [from: number, to: number]>();
  /** For a place in a backreference, the place that it repeats. */
  readonly #echoes: (number | undefined)[] = [];
  #steps = 0;

  constructor(
    readonly alphabet: Alphabet,
    readonly length: number,
    readonly decide: Decide,
  ) {
    this.#places = new Array<bigint>(length).fill(alphabet.all);
  }

  /** What a pattern forbids, as by `(?!…)` or `\b`, is not looked at: the caller tests the text. */
  write(patterns: AST.Pattern[]): string | undefined {
    if (!this.#all(patterns)) return undefined;
    const text: (string | undefined)[] = [];
    for (const [at, place] of this.#places.entries()) {
      const members = this.alphabet.membersOf(place);
      text.push(text[this.#echoes[at] ?? at] ?? members[this.decide(members.length - 1)]);
    }
    return text.join("");
  }

  #all([pattern, ...others]: AST.Pattern[]): boolean {
    if (!pattern) return true;
    const latest = isAnchored(pattern, "start") ? 0 : this.length - spanOf(pattern)[0];
    return this.#some(0, latest, (at) => this.#lay(pattern, at, ANY_LENGTH, () => this.#all(others)));
  }

  /** Tries each number of a range, from the one that is decided on. */
  #some(first: number, last: number, works: (choice: number) => boolean): boolean {
    const count = last - first + 1;
    const start = this.decide(count - 1);
    for (let tried = 0; tried < count && this.#steps++ < MOST_STEPS; tried++)
      if (works(first + ((start + tried) % count))) return true;
    return false;
  }

  /** `after` is how much text has to be left over. */
  #lay(part: Part, at: number, after: Span, next: Next): boolean {
    const [least, most] = plus(spanOf(part), after);
    if (at + least > this.length || at + most < this.length || this.#steps++ > MOST_STEPS) return false;
    if (part.type === "Alternative") return this.#sequence(part.elements, at, after, next);
    if (part.type === "Quantifier") return this.#repeat(part, 0, at, after, next);
    if (part.type === "Assertion") return this.#assert(part, at, next);
    if (part.type === "Backreference") return this.#echo(part, at, next);
    if (!("alternatives" in part)) return this.#narrow(at, 1, this.alphabet.maskOf(part), next);
    return this.#either(part.alternatives, at, after, (end) => (this.#groups.set(part, [at, end]), next(end)));
  }

  #either(alternatives: Part[], at: number, after: Span, next: Next): boolean {
    return this.#some(0, alternatives.length - 1, (choice) => {
      const alternative = alternatives[choice];
      return !!alternative && this.#lay(alternative, at, after, next);
    });
  }

  #sequence([first, ...others]: Part[], at: number, after: Span, next: Next): boolean {
    if (!first) return next(at);
    const rest = others.map(spanOf).reduce(plus, isAnchored(others.at(-1), "end") ? [0, 0] : after);
    return this.#lay(first, at, rest, (end) => this.#sequence(others, end, after, next));
  }

  #repeat(part: AST.Quantifier, done: number, at: number, after: Span, next: Next): boolean {
    const { element, min, max } = part;
    const left = this.length - at;
    if (isCharacter(element)) {
      const mask = this.alphabet.maskOf(element);
      let run = 0;
      while (run < Math.min(max, left - after[0]) && (this.#places[at + run] ?? 0n) & mask) run++;
      return this.#some(Math.max(min, left - after[1]), run, (count) => this.#narrow(at, count, mask, next));
    }
    if (done === max) return next(at);
    const rest = plus(times(spanOf(element), Math.max(0, min - done - 1), max - done - 1), after);
    const again: Next = (end) => (end > at || done < min) && this.#repeat(part, done + 1, end, after, next);
    const mayStop = done >= min && left <= after[1];
    return this.#some(mayStop ? 0 : 1, 1, (goesOn) => (goesOn ? this.#lay(element, at, rest, again) : next(at)));
  }

  #narrow(at: number, count: number, mask: bigint, next: Next): boolean {
    const before = this.#places.slice(at, at + count);
    if (before.some((place) => !(place & mask))) return false;
    this.#steps += count >> 6;
    before.forEach((place, offset) => (this.#places[at + offset] = place & mask));
    if (next(at + count)) return true;
    before.forEach((place, offset) => (this.#places[at + offset] = place));
    return false;
  }

  #assert(part: AST.Assertion, at: number, next: Next): boolean {
    if (part.kind === "start" || part.kind === "end") return at === (part.kind === "end" ? this.length : 0) && next(at);
    if (!("alternatives" in part) || part.negate) return next(at);
    if (part.kind === "lookahead") return this.#either(part.alternatives, at, ANY_LENGTH, () => next(at));
    return this.#some(0, at, (back) =>
      this.#either(part.alternatives, at - back, ANY_LENGTH, (end) => end === at && next(at)),
    );
  }

  #echo({ resolved }: AST.Backreference, at: number, next: Next): boolean {
    const [[from, to] = [0, 0]] = [resolved].flat().flatMap((group) => [this.#groups.get(group)].filter((is) => !!is));
    const end = at + to - from;
    for (let place = at; place < end; place++) this.#echoes[place] = from + place - at;
    if (end <= this.length && next(end)) return true;
    this.#echoes.fill(undefined, at, end);
    return false;
  }
}
