import * as nativePath from "node:path";
import { fileURLToPath } from "node:url";
import { isComponent } from "../../project/components/blocks.js";
import { isOwnSource } from "../../project/transform.js";
import { isFile } from "../../project/tsconfig.js";

export const SOURCES = /\.[cm]?[jt]sx?([?#].*)?$/;
export const SOURCES_AND_COMPONENTS = /\.([cm]?[jt]sx?|vue|svelte|astro)([?#].*)?$/;
export const PACKAGES = /[\\/]node_modules[\\/]/;

/** Vite's queries for a module that is made from a file, and holds none of its code. */
const ASSETS = ["raw", "url", "worker", "sharedworker"];
/** The frameworks' queries for one block of a component, which they cut from the transformed whole. */
const BLOCKS = ["vue", "svelte", "astro"];

/** A module's id as a path and a query. It may be a file URL, or a URL of Vite's dev server. */
export function parseId(
  id: string,
  path: nativePath.PlatformPath = nativePath,
): { file: string; query: URLSearchParams } {
  // Windows' prefix for long paths has a question mark of its own.
  const [name = "", ...rest] = id.replace(/^[\\/]{2}\?[\\/](?=[a-z]:)/i, "").split("?");
  const query = new URLSearchParams(rest.join("?"));
  const windows = path.sep === "\\";
  if (name.startsWith("file://")) return { file: fileURLToPath(name, { windows }), query };
  // A folder's name may hold a `#`, so only one after the extension starts a fragment.
  const file = name.replace(/^\/@fs\/+/, "/").replace(/(?<=\.\w+)#[^\\/]*$/, "");
  return { file: windows ? file.replace(/^\/(?=[a-z]:)/i, "") : file, query };
}

/** The file behind a module, unless the module is something made from it, such as `?raw`. */
export function fileOf(id: string): string | undefined {
  if (id.includes("\0")) return undefined;
  const { file, query } = parseId(id);
  const isWhole = isComponent(file) ? !PACKAGES.test(file) && !BLOCKS.some((key) => query.has(key)) : isOwnSource(file);
  return isWhole && !ASSETS.some((key) => query.get(key) === "") && isFile(file) ? file : undefined;
}
