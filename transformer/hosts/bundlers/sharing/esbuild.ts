import { dirname } from "node:path";
import type { Sharing } from "../../../project/sharing.js";
import type { Transformed } from "../../../project/transform.js";
import { Registry, SHARED_SPECIFIERS, specifierOf } from "./registry.js";

const NAMESPACE = "quacks";

interface Resolved {
  path: string;
  namespace: string;
}

/** The part of esbuild's plugin builder that is used. */
export interface SharingBuilder {
  initialOptions: { bundle?: boolean };
  resolve(
    specifier: string,
    from: { kind: "import-statement"; importer: string; resolveDir: string },
  ): Promise<Resolved>;
  onResolve(constraints: { filter: RegExp }, resolve: (request: { path: string }) => Resolved | undefined): void;
  onLoad(
    constraints: { filter: RegExp; namespace: string },
    load: (module: { path: string }) => { contents: string; resolveDir: string } | undefined,
  ): void;
}

/** Serves shared modules to esbuild. */
export class EsbuildSharing {
  readonly #registry = new Registry();
  #build: SharingBuilder | undefined;

  setUp(build: SharingBuilder): void {
    this.#build = build;
    build.onResolve({ filter: SHARED_SPECIFIERS }, ({ path }) => {
      const name = this.#registry.nameFor(path);
      return name ? { path: name, namespace: NAMESPACE } : undefined;
    });
    build.onLoad({ filter: /^/, namespace: NAMESPACE }, ({ path }) => {
      const module = this.#registry.get(path);
      return module && { contents: module.code, resolveDir: dirname(module.manifest) };
    });
  }

  async share(result: Transformed): Promise<Sharing | undefined> {
    const build = this.#build;
    const sharing = build?.initialOptions.bundle ? this.#registry.share(result) : undefined;
    const [name] = sharing?.modules.keys() ?? [];
    if (!build || !name) return undefined;
    // An earlier plugin may make every import external, and nothing could load a shared module at run time.
    const from = { kind: "import-statement", importer: result.file, resolveDir: dirname(result.file) } as const;
    return (await build.resolve(specifierOf(name), from)).namespace === NAMESPACE ? sharing : undefined;
  }
}
