import { fileURLToPath, pathToFileURL } from "node:url";
import { isTypeScript } from "../../project/files.js";
import { compileForNode } from "./modules.js";
import { findForJavaScript, findSource } from "./sources.js";
import { splitSpecifier } from "./specifiers.js";

// These never wait, so they serve `module.register` and `module.registerHooks` alike.

interface Resolved {
  url: string;
  shortCircuit: true;
}

interface Loaded {
  format: string;
  source: string;
  shortCircuit: true;
}

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

export function resolve<Context extends { parentURL?: string | undefined; conditions: Iterable<string> }, Next>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => Next,
): Next | Resolved | Promise<unknown> {
  const { parentURL = "", conditions } = context;
  const importer = pathOf(parentURL);
  // What `require` is given is no URL, and its own resolver has been extended.
  if (!importer || [...conditions].includes("require")) return next(specifier, context);
  const find = (finder: typeof findSource): Resolved | undefined => {
    const { request, suffix } = splitSpecifier(specifier, parentURL, fileURLToPath);
    const file = finder(request, importer);
    return file ? { url: pathToFileURL(file).href + suffix, shortCircuit: true } : undefined;
  };
  if (isTypeScript(importer)) return find(findSource) ?? next(specifier, context);
  const retry = (error: unknown): Resolved => {
    const found = find(findForJavaScript);
    if (!found) throw error;
    return found;
  };
  try {
    const resolved = next(specifier, context);
    return resolved instanceof Promise ? resolved.catch(retry) : resolved;
  } catch (error) {
    return retry(error);
  }
}

export function load<Context, Next>(
  url: string,
  context: Context,
  next: (url: string, context: Context) => Next,
): Next | Loaded {
  const file = pathOf(url);
  if (!file || !isTypeScript(file)) return next(url, context);
  const { format, code } = compileForNode(file);
  if (format === "module") return { format, source: code, shortCircuit: true };
  // CommonJS that a hook supplies gets a `require` that lacks much, so the file is handed to the real
  // one. The code follows all the same, unreached, for Node to find the names of its exports in.
  const handOver = 'return require("node:module")._extensions[".ts"](module, __filename);';
  return { format, source: handOver + code.replace(/^#!.*/, ""), shortCircuit: true };
}
