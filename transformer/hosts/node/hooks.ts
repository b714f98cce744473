import { fileURLToPath, pathToFileURL } from "node:url";
import { isTypeScript } from "../../project/files.js";
import { compileForNode } from "./modules.js";
import { findForJavaScript, findSource } from "./sources.js";
import { splitSpecifier } from "./specifiers.js";

export { initialize } from "./watch-mode.js";

// These never wait, so they serve `module.register` and `module.registerHooks` alike.

/** Marks the URL of a module that `mock.module` of node:test has replaced. */
const MOCK_PARAMETER = "node-test-mock";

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
): Next | Promise<unknown> {
  const { parentURL = "", conditions } = context;
  const importer = pathOf(parentURL);
  // What `require` is given is no URL, and its own resolver has been extended.
  if (!importer || [...conditions].includes("require")) return next(specifier, context);
  const find = (finder: typeof findSource): string | undefined => {
    const { request, suffix } = splitSpecifier(specifier, parentURL, fileURLToPath);
    const file = finder(request, importer);
    return file && pathToFileURL(file).href + suffix;
  };
  // What is found is passed on, since the hooks that follow may replace it, as those of `mock.module` do on Node 22.
  if (isTypeScript(importer)) return next(find(findSource) ?? specifier, context);
  const retry = (error: unknown): Next => {
    const found = find(findForJavaScript);
    if (!found) throw error;
    return next(found, context);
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
  if (new URL(url).searchParams.has(MOCK_PARAMETER)) return next(url, { ...context, format });
  if (format === "module") return { format, source: code, shortCircuit: true };
  // CommonJS that a hook supplies gets a `require` that lacks much, so the file is handed to the real
  // one. The code follows all the same, unreached, for Node to find the names of its exports in.
  const handOver = 'return require("node:module")._extensions[".ts"](module, __filename);';
  return { format, source: handOver + code.replace(/^#!.*/, ""), shortCircuit: true };
}
