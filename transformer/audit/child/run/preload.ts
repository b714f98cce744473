import { existsSync, readFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { join } from "node:path";
import { isMainThread, parentPort } from "node:worker_threads";
import { facadeFile, WATCH } from "../../run/facade.js";
import { FOLDER, PLAN } from "../../run/plan.js";
import type { Plan } from "../../run/plan.js";
import { initialize, load, resolve } from "./hooks.js";
import { createJournal } from "./journal.js";
import { reachRunners } from "./runners.js";
import { Watcher } from "./watcher.js";

// Every process and worker of a `--run` command starts with this file.

/** The parts of Node's loaders that have no types, or none in Node 20. */
interface Loader {
  prototype: { load: (this: { exports: unknown }, file: string, ...rest: unknown[]) => unknown };
  registerHooks?: (hooks: object) => void;
}

const loader = Module as unknown as Loader;

/** `require` comes this way, and so does an `import` of a CommonJS file. */
function reachRequire(watcher: Watcher, folder: string): void {
  const original = loader.prototype.load;
  loader.prototype.load = function (file, ...rest) {
    const result = original.call(this, file, ...rest);
    const target = watcher.targetOf(file);
    if (target < 0) return result;
    this.exports = watcher.isModule(target)
      ? createRequire(file)(join(folder, facadeFile(target)))
      : watcher.watch(target, this.exports);
    return result;
  };
}

function reachImport(watcher: Watcher, plan: Plan): void {
  Object.defineProperty(globalThis, Symbol.for(WATCH), { value: watcher.watchModule.bind(watcher) });
  if (loader.registerHooks) {
    initialize(plan);
    return loader.registerHooks({ resolve, load });
  }
  // The thread that runs the hooks starts with this file too, and is the one worker with no parent port.
  if (isMainThread || parentPort) Module.register("./hooks.js", import.meta.url, { data: plan });
  // No hook sees the imports of an ES module that is required. Told this, Mocha imports its test files.
  Object.defineProperty(process.features, "require_module", { value: false });
}

const folder = process.env[FOLDER];
if (folder && existsSync(join(folder, PLAN))) {
  // `--run` wrote it.
  const plan = JSON.parse(readFileSync(join(folder, PLAN), "utf8")) as Plan;
  const watcher = new Watcher(plan, createJournal(folder));
  reachRequire(watcher, folder);
  reachRunners(watcher);
  if (plan.targets.some(({ module }) => module)) reachImport(watcher, plan);
}
