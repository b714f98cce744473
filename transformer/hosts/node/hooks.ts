import { fileURLToPath, pathToFileURL } from "node:url";
import { isTypeScript } from "../../project/files.js";
import { compileForNode, findSource, formatOf } from "./modules.js";

// These never wait, so they serve `module.register` and `module.registerHooks` alike.

interface Loaded {
  format: string;
  source: string;
  shortCircuit: true;
}

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

export function resolve<Context extends { parentURL?: string | undefined }, Next>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => Next,
): Next | { url: string; shortCircuit: true } {
  const importer = pathOf(context.parentURL);
  const [, bare = specifier, suffix = ""] = /^(.[^?#]*)(.*)$/.exec(specifier) ?? [];
  const file = importer && findSource(pathOf(bare) ?? bare, importer);
  return file ? { url: pathToFileURL(file).href + suffix, shortCircuit: true } : next(specifier, context);
}

export function load<Context, Next>(
  url: string,
  context: Context,
  next: (url: string, context: Context) => Next,
): Next | Loaded {
  const file = pathOf(url);
  if (!file || !isTypeScript(file)) return next(url, context);
  const format = formatOf(file);
  const code = compileForNode(file, format);
  if (format === "module") return { format, source: code, shortCircuit: true };
  // CommonJS that a hook supplies gets a `require` that lacks much, so the file is handed to the real
  // one. The code follows all the same, unreached, for Node to find the names of its exports in.
  const handOver = 'return require("node:module")._extensions[".ts"](module, __filename);';
  return { format, source: handOver + code.replace(/^#!.*/, ""), shortCircuit: true };
}
