import {
  accessSync,
  constants,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { relative } from "node:path";
import { BuildError } from "../compiler/errors.js";
import { isMisencoded, readSource } from "../compiler/text.js";

/** A file's text as it was read, and as it is to be. Either is absent where there is no such file. */
export interface Change {
  file: string;
  before: string | undefined;
  after: string | undefined;
}

/** Writes every change, or none. Each is written beside its file first, and only then takes its place. */
export function writeAll(changes: Change[]): void {
  const drafts = new Map<string, string>();
  try {
    for (const change of changes) {
      assertWritable(change);
      if (change.after === undefined) continue;
      const exists = existsSync(change.file);
      const target = exists ? realpathSync(change.file) : change.file;
      const draft = `${target}.${process.pid}.tmp`;
      drafts.set(draft, target);
      const bytes = encodeLike(exists ? readFileSync(target) : Buffer.alloc(0), change.after);
      writeFileSync(draft, bytes, exists ? { mode: statSync(target).mode } : {});
    }
    for (const [draft, target] of drafts) renameSync(draft, target);
    for (const { file, after } of changes) if (after === undefined) rmSync(file);
  } finally {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
  }
}

function assertWritable({ file, before }: Change): void {
  const name = relative(".", file);
  if (isMisencoded(file)) throw new BuildError(`${name} is not UTF-8, so an edit would damage it. Save it as UTF-8.`);
  if (readSource(file) !== before)
    throw new BuildError(`${name} changed while it was being read. Run the command again.`);
  if (before !== undefined) accessSync(file, constants.W_OK);
}

/** The bytes of a text, with the encoding and the byte-order mark of the earlier ones. */
function encodeLike(earlier: Buffer, text: string): Buffer {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, at) => earlier[at] === byte);
  const marked = `\uFEFF${text}`;
  if (startsWith(0xff, 0xfe)) return Buffer.from(marked, "utf16le");
  if (startsWith(0xfe, 0xff)) return Buffer.from(marked, "utf16le").swap16();
  return Buffer.from(startsWith(0xef, 0xbb, 0xbf) ? marked : text);
}
