import type { Progress } from "../types.js";

const CODES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39] };

export type Paint = (style: keyof typeof CODES, text: string) => string;

/** A package's text on one line, with nothing in it that a terminal would obey or that reorders a line. */
export function plain(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function painterFor(stream: NodeJS.WriteStream): Paint {
  const forced = process.env.FORCE_COLOR;
  const hasColours = forced === undefined ? stream.isTTY && stream.hasColors() : !/^(0|false)$/.test(forced);
  return (style, text) => (hasColours ? `\x1b[${CODES[style][0]}m${text}\x1b[${CODES[style][1]}m` : text);
}

/** It writes nothing unless a person is watching. */
export function progressOn(stream: NodeJS.WriteStream): Progress {
  if (!stream.isTTY || process.env.TERM === "dumb") return () => undefined;
  return (text) => stream.write(`\r\x1b[K${plain(text).slice(0, (stream.columns || 80) - 1)}`);
}
