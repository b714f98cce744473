import { readFileSync } from "node:fs";

/** A source file's text as the compilers read it: UTF-16 by its byte-order mark, else UTF-8. */
export function readSource(file: string): string | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch {
    return undefined;
  }
  const mark = bytes.length < 2 ? 0 : bytes.readUInt16BE(0);
  // The decoder drops the mark.
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8").decode(bytes);
}

export function withoutBom(text: string): string {
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}
