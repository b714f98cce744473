// Reads what follows a tag: its value, and then the words of its message.

import { attempt } from "../../../runtime/core/reflect.js";
import { isCheckedFormat } from "../../../runtime/core/constraints.js";
import { FORMATS } from "../../../runtime/solve/formats.js";
import { canMatch, parsePattern } from "../../../runtime/solve/pattern.js";
import { nearestFormat } from "./spelling.js";

export interface Operand {
  value: number | string | boolean;
  message: string;
  /** Why the value may not be what was meant. */
  doubt?: string | undefined;
}

/** Gives the operand, or else says what the tag takes. */
export type ReadOperand = (text: string) => Operand | string;

function splitFirstWord(text: string): [word: string, rest: string] {
  const [word = ""] = text.split(/\s/, 1);
  // The stars are those of a comment that closes with several.
  return [word.replace(/\*+$/, ""), text.slice(word.length).trim()];
}

/** Words without the dash before them, or the quotes around them. */
function messageIn(words: string): string {
  return words
    .trim()
    .replace(/^[-–—:]\s+/, "")
    .replace(/^"([^"]*)"$|^'([^']*)'$/, "$1$2");
}

function numeric(wanted: string, test: (value: number) => boolean): ReadOperand {
  return (text) => {
    const [word, rest] = splitFirstWord(text);
    const value = Number(word.replace(/(?<=\d)_(?=\d)/g, ""));
    // In `1 000` and `5 * 1024`, what follows the first number is no message.
    const isSum = /^(\d{3}\b|[*+/^]|\P{L}+$)/u.test(rest);
    return word && test(value) && !isSum ? { value, message: messageIn(rest) } : wanted;
  };
}

export const readBound = numeric("a finite number, such as 1", Number.isFinite);
export const readStep = numeric("a number above 0", (value) => value > 0 && value < Infinity);
export const readCount = numeric("a whole number, 0 or more", (value) => Number.isSafeInteger(value) && value >= 0);

export const readFlag: ReadOperand = (text) => {
  const [word, rest] = splitFirstWord(text);
  if (/^(|true|false)$/.test(word)) return { value: word !== "false", message: messageIn(rest) };
  return /\p{L}/u.test(text) ? { value: true, message: messageIn(text) } : "no value, or true or false";
};

export const readFormat: ReadOperand = (text) => {
  const [word, rest] = splitFirstWord(text);
  const value = messageIn(word);
  if (!/^[a-z][\w-]*$/i.test(value)) return `a name, such as ${Object.keys(FORMATS).slice(0, 3).join(", ")}`;
  const meant = isCheckedFormat(value) ? undefined : nearestFormat(value);
  return { value, message: messageIn(rest), doubt: meant && `@format ${value} is not checked. Did you mean ${meant}?` };
};

function isValid(pattern: string): boolean {
  return attempt(() => !!pattern && !!new RegExp(pattern, "u"), false);
}

/** A pattern whose syntax is newer than the parser is given the benefit of the doubt. */
function isSatisfiable(pattern: string): boolean {
  return attempt(() => canMatch(parsePattern(pattern)), true);
}

/** A pattern may hold spaces. So a message starts only where the pattern has plainly ended: after `$`, a slash or a quote. */
export const readPattern: ReadOperand = (text) => {
  const literal =
    /^(?:\/(?<slashed>.+?)(?<!\\)\/(?<flags>[dgimsuvy]*)|(["'`])(?<quoted>.+?)(?<!\\)\3)(?<words>\s+[\p{L}"'–—:-].*[^$])?$/u.exec(
      text,
    );
  const { slashed, quoted, flags = "", words = "" } = literal?.groups ?? {};
  const inner = slashed ?? quoted;
  // `/api/` can match as it stands, and so keeps its slashes.
  if (inner && isValid(inner) && (words || /^\^|(?<!\\)\$$/.test(inner) || !isSatisfiable(text))) {
    if (/[imsvy]/.test(flags)) return "no flags, since JSON Schema has none: for the flag i, write [a-zA-Z]";
    return checkedPattern(inner, words);
  }
  for (const { index } of text.matchAll(/(?<=(?<!\\)(?:\\\\)*\$)\s+(?![\s*?{|])/g))
    if (isValid(text.slice(0, index))) return checkedPattern(text.slice(0, index), text.slice(index));
  if (inner && /[[\\+*|]/.test(inner))
    return checkedPattern(
      text,
      "",
      `The outer ${text.charAt(0)} of this @pattern must be in the text too. Remove the pair, or write [${text.charAt(0)}] if that is meant.`,
    );
  const endsInSentence = /[^\p{L}\s]\s+\p{Lu}\p{Ll}+(\s+[\p{L}\d,']+)+[.!]?$/u.test(text);
  return checkedPattern(
    text,
    "",
    endsInSentence
      ? "The words in this @pattern must be in the text too. If they are a message, put the pattern between slashes."
      : undefined,
  );
};

function checkedPattern(value: string, words: string, doubt?: string): Operand | string {
  if (!isValid(value)) return "a regular expression that is valid with the u flag, such as ^[a-z]+$";
  return isSatisfiable(value)
    ? { value, message: messageIn(words), doubt }
    : "a regular expression that some text can match";
}
