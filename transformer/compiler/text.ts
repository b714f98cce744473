import { isUtf8 } from "node:buffer";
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

/** Whether a file has neither a UTF-16 mark nor only valid UTF-8, as one in a legacy code page. */
export function isMisencoded(file: string): boolean {
  try {
    const bytes = readFileSync(file);
    return !isUtf8(bytes) && !(bytes.length > 1 && [0xfffe, 0xfeff].includes(bytes.readUInt16BE(0)));
  } catch {
    return false;
  }
}

export function withoutBom(text: string): string {
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}
