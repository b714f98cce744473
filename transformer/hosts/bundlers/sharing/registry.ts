import { share } from "../../../project/sharing.js";
import type { Sharing, VirtualModule } from "../../../project/sharing.js";
import type { Transformed } from "../../../project/transform.js";
import { SHARED_PREFIX } from "../../../rewrite/shared-modules.js";

/** A specifier is relative, since many configs make every other import external. */
const SPECIFIER_START = `./${SHARED_PREFIX}`;

/** Matches the specifiers of shared modules, for a host's filter. */
export const SHARED_SPECIFIERS = new RegExp(`^\\${SPECIFIER_START}\\w+$`);

export function specifierOf(name: string): string {
  return `./${name}`;
}

/**
 * The shared modules of one plugin, for a host that transforms a file in the same process before it follows the file's
 * imports. A name stands for one text, so no entry is ever out of date.
 */
export class Registry {
  readonly #modules = new Map<string, VirtualModule>();

  /** Makes a file import its helpers if it can, and keeps the modules that have them. */
  share(result: Transformed): Sharing | undefined {
    const sharing = share(result, () => specifierOf);
    for (const [name, module] of sharing?.modules ?? []) this.#modules.set(name, module);
    return sharing;
  }

  get(name: string): VirtualModule | undefined {
    return this.#modules.get(name);
  }

  /** The name of the module that a specifier stands for, if it is one of these. */
  nameFor(specifier: string): string | undefined {
    const name = specifier.slice("./".length);
    return specifier.startsWith(SPECIFIER_START) && this.#modules.has(name) ? name : undefined;
  }
}
