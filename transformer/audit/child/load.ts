import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Entry } from "../types.js";

/**
 * What an entry exports, in a box, since it may have a `then`. CommonJS gives its `module.exports`
 * either way: the names that Node finds in it for `import` are only a guess from its text.
 */
export async function loadEntry({ file, how }: Entry): Promise<{ exports: unknown }> {
  const require = createRequire(file);
  if (how === "require") return { exports: require(file) };
  const source = `export * as exports from ${JSON.stringify(pathToFileURL(file).href)};`;
  // The module above has that one export.
  const box = (await import(`data:text/javascript,${encodeURIComponent(source)}`)) as { exports: unknown };
  return require.cache[file] ?? box;
}
