import Module from "node:module";
import { BUILD_ERROR_NAME } from "../../compiler/errors.js";
import { isTypeScript } from "../../project/files.js";
import { load, resolve } from "./hooks.js";
import { compileForNode } from "./modules.js";
import { requireWithoutHooks } from "./require-module.js";
import type { Compilable } from "./require-module.js";
import { findForJavaScript, findSource } from "./sources.js";
import { portForHooks } from "./watch-mode.js";

/** The parts of Node's CommonJS loader that every TypeScript runner extends. They have no types. */
interface Loader {
  _extensions: Record<string, (module: Compilable, file: string) => void>;
  _resolveFilename: (request: string, parent: { filename?: string | null } | undefined, ...rest: unknown[]) => string;
  registerHooks?: (hooks: object) => void;
}

const loader = Module as unknown as Loader;

process.setSourceMapsEnabled(true);

// Node would print a build error among its own internals. One from the hooks' thread has kept only its name.
process.on("uncaughtExceptionMonitor", (error: Error | undefined) => {
  if (error?.name !== BUILD_ERROR_NAME || process.listenerCount("uncaughtException")) return;
  console.error(error.message);
  process.exit(1);
});

function loadForRequire(module: Compilable, file: string): void {
  const { format, code } = compileForNode(file);
  if (format === "commonjs" || loader.registerHooks) module._compile(code, file, format);
  else requireWithoutHooks(module, file, code);
}

for (const extension of [".ts", ".tsx", ".cts", ".mts"]) loader._extensions[extension] = loadForRequire;

const resolveFilename = loader._resolveFilename;
loader._resolveFilename = function (request, parent, ...rest) {
  const importer = parent?.filename ?? undefined;
  // `require.resolve` may be told where to look.
  const isOwn = importer && isTypeScript(importer) && !Reflect.get(Object(rest[1]) as object, "paths");
  try {
    return resolveFilename.call(this, (isOwn && findSource(request, importer)) || request, parent, ...rest);
  } catch (error) {
    const found = findForJavaScript(request, importer);
    if (!found) throw error;
    return found;
  }
};

// Before Node 22.15 hooks run on a thread of their own, which then has a compiler of its own.
if (loader.registerHooks) loader.registerHooks({ resolve, load });
else {
  const port = portForHooks();
  Module.register("./hooks.js", import.meta.url, { data: port, transferList: port ? [port] : [] });
}
