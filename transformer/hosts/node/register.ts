import Module from "node:module";
import { BUILD_ERROR_NAME } from "../../compiler/errors.js";
import { load, resolve } from "./hooks.js";
import { compileForNode, findSource } from "./modules.js";

/** The parts of Node's CommonJS loader that every TypeScript runner extends. They have no types. */
interface Loader {
  _extensions: Record<string, (module: { _compile(code: string, file: string): void }, file: string) => void>;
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

for (const extension of [".ts", ".tsx", ".cts", ".mts"]) {
  loader._extensions[extension] = (module, file) => module._compile(compileForNode(file, "commonjs"), file);
}

const resolveFilename = loader._resolveFilename;
loader._resolveFilename = function (request, parent, ...rest) {
  return resolveFilename.call(
    this,
    (parent?.filename && findSource(request, parent.filename)) || request,
    parent,
    ...rest,
  );
};

// Before Node 22.15 hooks run on a thread of their own, which then has a compiler of its own.
if (loader.registerHooks) loader.registerHooks({ resolve, load });
else Module.register("./hooks.js", import.meta.url);
