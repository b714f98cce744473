import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { findUp } from "../../compiler/locate.js";
import { readSource } from "../../compiler/text.js";

function cachePath(configFile: string): string {
  const modules = findUp(dirname(configFile), "node_modules") ?? join(dirname(configFile), "node_modules");
  return join(modules, ".cache", "quacks", createHash("sha256").update(configFile).digest("hex").slice(0, 16) + ".txt");
}

/**
 * The files that the last build changed. One that needs no change any more, say because `sign` was
 * turned off, has to be emitted again, and an incremental `tsc` does not know that.
 */
export class Ledger {
  readonly files: ReadonlySet<string>;
  readonly #path: string;

  constructor(configFile: string) {
    this.#path = cachePath(configFile);
    this.files = new Set(readSource(this.#path)?.split("\n").filter(Boolean));
  }

  record(files: string[]): void {
    if (String(files) === String([...this.files])) return;
    try {
      mkdirSync(dirname(this.#path), { recursive: true });
      writeFileSync(this.#path, files.join("\n"));
    } catch {
      // `node_modules` may be read-only. The build itself is complete.
    }
  }
}
