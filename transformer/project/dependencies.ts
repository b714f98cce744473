import { existsSync } from "node:fs";
import { join } from "node:path";
import { upwards } from "../compiler/locate.js";
import type { Port } from "../compiler/port.js";
import { readSource } from "../compiler/text.js";
import { isLibraryFile, isOwnedFile } from "../read/packages.js";
import { projectFiles } from "./files.js";

const LOCKFILES = ["package-lock.json", "npm-shrinkwrap.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock", "bun.lockb"];

/** The files whose change can change what a file compiles to. Bundlers cannot see them: types are erased. */
export class Dependencies {
  readonly #port: Port;
  readonly #configFiles: string[];
  readonly #origins: Map<string, string>;
  #everywhere: string[] | undefined;

  /** `origins` gives the component that each twin was made from. */
  constructor(port: Port, configFiles: string[], origins: Map<string, string>) {
    this.#origins = origins;
    this.#port = port;
    this.#configFiles = configFiles;
  }

  /**
   * A resolved type keeps no trace of the aliases and barrels that it came through, so this is all
   * that the file imports, at any depth. A library's imports change only with the lockfile, unless `own` names it.
   */
  ofTypes(file: string): string[] {
    const port = this.#port;
    this.#everywhere ??= projectFiles(port).filter(
      (each) => !each.endsWith(".json") && port.declaresGlobals(each, this.#textOf(each)),
    );
    const reached = new Set([file, ...this.#everywhere]);
    for (const each of reached)
      if (!isLibraryFile(port, each) || isOwnedFile(port, each))
        for (const imported of this.#imports(each)) reached.add(imported);
    reached.delete(file);
    return [...this.#onDisk(reached), ...this.#configFiles, ...this.#lockfile()];
  }

  /** For a file without call sites: an import may start to take a `Shape`, and `sign` may be set. */
  ofCalls(file: string, hasGenericCalls: boolean): string[] {
    const own = (files: string[]): string[] => files.filter((each) => !isLibraryFile(this.#port, each));
    const reached = new Set(hasGenericCalls ? own(this.#imports(file)) : []);
    for (const each of reached) for (const exported of own(this.#reExports(each))) reached.add(exported);
    reached.delete(file);
    return [...this.#onDisk(reached), ...this.#configFiles];
  }

  #onDisk(files: Set<string>): string[] {
    return [...files].map((file) => this.#origins.get(file) ?? file);
  }

  #textOf(file: string): string {
    return (this.#origins.has(file) ? this.#port.sourceFile(file)?.text : readSource(file)) ?? "";
  }

  /** The files that a barrel may pass a function on from. */
  #reExports(file: string): string[] {
    const { ImportDeclaration } = this.#port.enums.SyntaxKind;
    const statements = [...(this.#port.sourceFile(file)?.statements ?? [])];
    return statements.some(
      (each) => !!each.exportClause || (each.kind !== ImportDeclaration && !!Reflect.get(each, "moduleSpecifier")),
    )
      ? this.#imports(file)
      : [];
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
