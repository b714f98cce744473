import { syncBuiltinESMExports } from "node:module";
import { normalize } from "node:path";
import { fileURLToPath } from "node:url";
import vm from "node:vm";
import { tagOf } from "../../../../runtime/core/reflect.js";
import { isFunction, isObject, peek } from "../../../../runtime/core/values.js";
import type { Watcher } from "./watcher.js";

// Jest and Vitest load modules themselves. Each has `node:vm` make a function of a file, and calls it with
// the objects that take the exports.

/** What Jest before 30 compiles a file to: an object with the function under this key. */
const JEST_WRAPPER = "Object.<anonymous>";

/** Has the targets watched when a test runner's own loader runs them. */
export function reachRunners(watcher: Watcher): void {
  const targetIn = (options: unknown): number => {
    const name = peek(options, "filename") ?? peek(options, "identifier") ?? options;
    if (typeof name !== "string") return -1;
    return watcher.targetOf(name.startsWith("file:///") ? fileURLToPath(name) : normalize(name));
  };

  const watched = (target: number, body: unknown): unknown => {
    if (isObject(body) && JEST_WRAPPER in body) return { [JEST_WRAPPER]: watched(target, body[JEST_WRAPPER]) };
    if (!isFunction(body)) return body;
    return function (this: unknown, ...args: unknown[]): unknown {
      const finish = (): void => {
        const [first] = args;
        const module = args.find((arg) => isObject(arg) && arg !== first && "exports" in arg) ?? first;
        if (watcher.isModule(target) && isObject(first) && tagOf(first) === "Module") watcher.watch(target, first);
        else if (isObject(module) && "exports" in module) module.exports = watcher.watch(target, module.exports);
      };
      const result: unknown = Reflect.apply(body, this, args);
      // A promise of another realm is still one.
      return isObject(result) && tagOf(result) === "Promise"
        ? Promise.resolve(result).then(finish)
        : (finish(), result);
    };
  };

  const intercept = (name: "compileFunction" | "runInContext" | "runInThisContext", optionsAt: number): void => {
    const apply = (original: () => unknown, self: unknown, args: unknown[]): unknown => {
      const made: unknown = Reflect.apply(original, self, args);
      const target = targetIn(args[optionsAt]);
      return target < 0 ? made : watched(target, made);
    };
    Reflect.set(vm, name, new Proxy(vm[name], { apply }));
  };
  intercept("compileFunction", 2);
  intercept("runInContext", 2);
  intercept("runInThisContext", 1);

  const onConstruct = (name: string, adopt: (target: number, made: object) => void): void => {
    const original: unknown = Reflect.get(vm, name);
    if (!isFunction(original)) return;
    const construct = (_original: unknown, args: unknown[], newTarget: () => unknown): object => {
      // `Reflect.construct` gives an object or throws.
      const made = Reflect.construct(original, args, newTarget) as object;
      const target = targetIn(args[1]);
      if (target >= 0) adopt(target, made);
      return made;
    };
    Reflect.set(vm, name, new Proxy(original, { construct }));
  };
  onConstruct("Script", (target, script) => {
    const run = peek(script, "runInContext");
    if (isFunction(run))
      Reflect.set(script, "runInContext", (...args: unknown[]) => watched(target, Reflect.apply(run, script, args)));
  });
  onConstruct("SourceTextModule", (target) => watcher.miss(target));
  syncBuiltinESMExports();
}
