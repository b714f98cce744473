// Loads plain JavaScript plugins from a folder and runs each on a text.
// usage: npm run example [-- folder]
import { readdir } from "node:fs/promises";
import * as nodePath from "node:path";
import { pathToFileURL } from "node:url";
import { coerce, CoercionError, ContractError } from "quacks";

interface Plugin {
  name: string;
  transform(source: string): Promise<{ code: string }>;
}

/** All that the host needs of `node:path`, and of a `Map`. */
interface Paths {
  resolve(...parts: string[]): string;
  extname(file: string): string;
}

interface Results {
  set(plugin: string, code: string): unknown;
  forEach(visit: (code: string, plugin: string) => void): void;
}

const paths = coerce<Paths>(nodePath);
const results = coerce<Results>(new Map());
const folder = process.argv[2] ?? paths.resolve(import.meta.dirname, "plugins");

for (const file of (await readdir(folder)).filter((name) => /^\.[cm]?js$/.test(paths.extname(name))).sort()) {
  try {
    const plugin = coerce<Plugin>(await import(pathToFileURL(paths.resolve(folder, file)).href), { label: file });
    const { code } = await plugin.transform("hello, pond");
    results.set(plugin.name, code);
  } catch (error) {
    // A bad plugin is skipped. A wrong call of the host's own is a bug, and is not swallowed.
    const isPluginsFault =
      error instanceof CoercionError || (error instanceof ContractError && error.blame === "implementation");
    if (!isPluginsFault) throw error;
    console.log(`${String(error)}\n`);
  }
}

results.forEach((code, plugin) => console.log(`${plugin}: ${code}`));
