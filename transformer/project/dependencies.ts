import { existsSync } from "node:fs";
import { join } from "node:path";
import { upwards } from "../compiler/locate.js";
import type { Port } from "../compiler/port.js";
import { readSource } from "../compiler/text.js";
import { isLibraryFile } from "../read/facts.js";
import { projectFiles } from "./files.js";

const LOCKFILES = ["package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock"];

/** The files whose change can change what a file compiles to. Bundlers cannot see them: types are erased. */
export class Dependencies {
  readonly #port: Port;
  readonly #configFiles: string[];
  #everywhere: string[] | undefined;

  constructor(port: Port, configFiles: string[]) {
    this.#port = port;
    this.#configFiles = configFiles;
  }

  /**
   * A resolved type keeps no trace of the aliases and barrels that it came through, so this is all
   * that the file imports, at any depth. A library's own imports change only with the lockfile.
   */
  ofTypes(file: string): string[] {
    const port = this.#port;
    this.#everywhere ??= projectFiles(port).filter(
      (each) => !each.endsWith(".json") && port.declaresGlobals(each, readSource(each) ?? ""),
    );
    const reached = new Set([file, ...this.#everywhere]);
    for (const each of reached)
      if (!isLibraryFile(port, each)) for (const imported of this.#imports(each)) reached.add(imported);
    reached.delete(file);
    return [...reached, ...this.#configFiles, ...this.#lockfile()];
  }

  /** For a file without call sites: an import may start to take a `Shape`, and `sign` may be set. */
  ofCalls(file: string, hasGenericCalls: boolean): string[] {
    return [
      ...(hasGenericCalls ? this.#imports(file).filter((each) => !isLibraryFile(this.#port, each)) : []),
      ...this.#configFiles,
    ];
  }

  #imports(file: string): string[] {
    return [...this.#port.importsOf(file).values()].flat();
  }

  #lockfile(): string[] {
    for (const folder of upwards(this.#port.directory)) {
      const found = LOCKFILES.map((name) => join(folder, name)).filter((file) => existsSync(file));
      if (found.length) return found;
    }
    return [];
  }
}
