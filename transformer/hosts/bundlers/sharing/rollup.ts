import { RUNTIME_MODULE } from "../../../emit/helpers.js";
import type { Sharing, VirtualModule } from "../../../project/sharing.js";
import type { Transformed } from "../../../project/transform.js";
import { PACKAGE } from "../../../read/direct.js";
import { Registry, specifierOf } from "./registry.js";

/** By convention, other plugins leave alone a module whose id starts with a null character. */
const ID_START = "\0quacks/";

/** These match what the hooks answer for, so that Rolldown need not call them for anything else. */
export const SHARED_IDS = new RegExp(`^${ID_START}`);
export const RUNTIME_SPECIFIER = new RegExp(`^${RUNTIME_MODULE}$`);

interface Resolved {
  id: string;
  external?: boolean | "absolute" | "relative";
}

/** The part of a hook's context that is used. */
export interface ResolvingContext {
  resolve(specifier: string, importer: string, options: { skipSelf: boolean }): Promise<Resolved | null>;
}

/** Serves shared modules to Rollup, Rolldown and Vite's build. */
export class RollupSharing {
  readonly #registry = new Registry();
  #isRuledOut = false;

  /** Has every file keep its helpers from now on. */
  ruleOut(): void {
    this.#isRuledOut = true;
  }

  /** Output with a file for each module would get a file for each helper. `output` is one set of options, or a list. */
  noteOutput(output: unknown): void {
    if ([output].flat().some((each) => Reflect.get(Object(each) as object, "preserveModules"))) this.ruleOut();
  }

  async share(context: ResolvingContext, result: Transformed, id: string): Promise<Sharing | undefined> {
    const sharing = this.#isRuledOut ? undefined : this.#registry.share(result);
    const [name] = sharing?.modules.keys() ?? [];
    if (!name) return undefined;
    // The config may make the import external, and nothing could load a shared module at run time.
    const resolved = await context.resolve(specifierOf(name), id, { skipSelf: false });
    return resolved?.id === ID_START + name && !resolved.external ? sharing : undefined;
  }

  resolve(context: ResolvingContext, specifier: string, importer = ""): string | Promise<Resolved | null> | null {
    const name = this.#registry.nameFor(specifier);
    if (name) return ID_START + name;
    return specifier === RUNTIME_MODULE ? this.#resolveRuntime(context, importer) : null;
  }

  /** A config that makes "quacks" external means the import that is added too. */
  async #resolveRuntime(context: ResolvingContext, importer: string): Promise<Resolved | null> {
    const module = this.#moduleAt(importer);
    const main = await context.resolve(PACKAGE, module?.manifest ?? importer, { skipSelf: true });
    if (main?.external && main.id === PACKAGE) return { id: RUNTIME_MODULE, external: true };
    return module ? context.resolve(RUNTIME_MODULE, module.manifest, { skipSelf: true }) : null;
  }

  load(id: string): string | undefined {
    return this.#moduleAt(id)?.code;
  }

  #moduleAt(id: string): VirtualModule | undefined {
    return id.startsWith(ID_START) ? this.#registry.get(id.slice(ID_START.length)) : undefined;
  }
}
