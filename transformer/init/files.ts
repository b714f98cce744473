import { accessSync, constants, readFileSync } from "node:fs";
import { join } from "node:path";
import { BuildError } from "../compiler/errors.js";
import type { Step } from "./step.js";

/** The new bytes of each file, by path. All are worked out first, so that a refusal leaves every file as it was. */
export function changedFiles(root: string, steps: Step[]): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  for (const step of steps) {
    if (step.kind !== "create" && step.kind !== "edit") continue;
    const path = join(root, step.file);
    if (step.kind === "create") files.set(path, Buffer.from(step.text));
    else {
      accessSync(path, constants.W_OK);
      files.set(path, edited(step.file, files.get(path) ?? readFileSync(path), step.edit));
    }
  }
  return files;
}

/** Edits text in the encoding that it has, and keeps its byte-order mark. */
function edited(file: string, bytes: Buffer, edit: (text: string) => string): Buffer {
  const mark = bytes.subarray(0, 2).toString("hex");
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
  const encode = (text: string): Buffer => {
    const marked = (encoding !== "utf-8" || mark === "efbb" ? "\uFEFF" : "") + text;
    const encoded = Buffer.from(marked, encoding === "utf-8" ? "utf8" : "utf16le");
    return encoding === "utf-16be" ? encoded.swap16() : encoded;
  };
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes("\0") || !encode(text).equals(bytes)) {
    throw new BuildError(
      `${file} is neither UTF-8 nor UTF-16 with a byte-order mark, so an edit would damage it. Nothing was changed. Save it as UTF-8 and run this again.`,
    );
  }
  return encode(edit(text));
}
