import { resolve } from "node:path";
import { distrustAll } from "../../project/projects.js";
import { fingerprint, realPath, transform } from "../../project/transform.js";
import type { HostOptions, Transformed } from "../../project/transform.js";
import { normalise } from "../../project/tsconfig.js";

/** What is needed of Vite's file watcher. */
export interface Watcher {
  add(paths: string[]): unknown;
  on(event: "all", listener: (event: string, path: string) => void): unknown;
  emit(event: "change", path: string): unknown;
}

/**
 * Keeps the modules of a Vite dev server fresh. `addWatchFile` would make every edit to a type's
 * file reload whatever checks it, and yet would not always transform that again. So a module is
 * reported as changed just when its shapes have, which hot updates and Vitest both follow.
 */
export class DevServer {
  readonly #watcher: Watcher;
  readonly #options: HostOptions;
  readonly #served = new Map<string, { fingerprint: string; watched: Set<string> }>();
  readonly #added = new Set<string>();
  readonly #reported = new Set<string>();

  constructor(watcher: Watcher, options: HostOptions) {
    this.#watcher = watcher;
    this.#options = options;
    watcher.on("all", (event, path) => this.#changed(normalise(path), event === "add"));
  }

  serve(result: Transformed): void {
    this.#served.set(result.file, {
      fingerprint: fingerprint(result),
      watched: new Set(result.watched.map(normalise)),
    });
    const fresh = result.watched.filter((file) => !this.#added.has(file) && !file.includes("/node_modules/"));
    for (const file of fresh) this.#added.add(file);
    if (fresh.length) this.#watcher.add(fresh);
  }

  /** Whether a change of a file's shapes alone has ever been reported. */
  hasReported(file: string): boolean {
    return this.#reported.has(realPath(file));
  }

  #changed(path: string, isNew: boolean): void {
    distrustAll();
    for (const [file, before] of this.#served) {
      // A new file may declare globals, or be what an import was missing.
      if (!before.watched.has(path) && !(isNew && /\.([cm]?tsx?|vue|svelte)$/.test(path))) continue;
      if (this.#refresh(file) === before.fingerprint) continue;
      this.#reported.add(file);
      this.#watcher.emit("change", resolve(file));
    }
  }

  #refresh(file: string): string | undefined {
    try {
      const result = transform(file, undefined, this.#options);
      if (result) this.serve(result);
      return result && fingerprint(result);
    } catch {
      // The next request for the module meets the same error, and shows it.
      return undefined;
    }
  }
}
