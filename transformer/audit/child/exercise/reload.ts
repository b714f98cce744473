import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { isModuleNamespaceObject } from "node:util/types";
import type { Entry } from "../../types.js";
import { loadEntry } from "../load.js";

// Loads the package under test anew for each run.

/** Beyond this, loading takes longer than the calls. A limit on time would keep a seed from replaying. */
const MOST_BYTES = 250_000;

/**
 * Loads an entry, and gives its exports with a way to get new ones. What one run leaves in a module would otherwise
 * show in the next, whose steps alone would not repeat it. Only CommonJS can be unloaded.
 */
export async function loadRenewable(entry: Entry): Promise<{ exports: unknown; renew: () => unknown }> {
  const { cache } = createRequire(entry.file);
  const before = new Set(Object.keys(cache));
  const { exports } = await loadEntry(entry);
  const added = (): string[] => Object.keys(cache).filter((file) => !before.has(file));
  const bytes = added().reduce((sum, file) => sum + (statSync(file, { throwIfNoEntry: false })?.size ?? 0), 0);
  if (isModuleNamespaceObject(exports) || bytes > MOST_BYTES) return { exports, renew: () => exports };
  const renew = (): unknown => {
    for (const file of added()) Reflect.deleteProperty(cache, file);
    try {
      return createRequire(entry.file)(entry.file);
    } catch {
      // Some modules refuse to be loaded twice.
      return exports;
    }
  };
  return { exports, renew };
}
