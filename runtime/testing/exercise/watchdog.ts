import { get, isFunction } from "../../core/values.js";
import { builtIn } from "./isolation.js";

interface Vm {
  createContext(globals: object): object;
  Script: new (code: string) => { runInContext(context: object, options: { timeout: number }): unknown };
}

type Watchdog = (run: () => void, timeout: number) => void;

export const HUNG = /* @__PURE__ */ Symbol();

let watchdog: Watchdog | undefined;

function createWatchdog(): Watchdog {
  // The runtime is compiled without Node's types.
  const vm = builtIn("vm") as Vm | undefined;
  if (!vm || !isFunction(get(vm, "Script"))) return (run) => run();
  const context = vm.createContext({});
  const script = new vm.Script("run()");
  return (run, timeout) => script.runInContext(Object.assign(context, { run }), { timeout: Math.ceil(timeout) });
}

/** What `run` gives or throws, or `HUNG` if it had to be stopped: `chunk(list, 0)` may loop for ever. */
export function bounded<T>(timeout: number, run: () => T): { value: T } | { error: unknown } | typeof HUNG {
  let outcome: ReturnType<typeof bounded<T>> = HUNG;
  const keep = (): void => {
    try {
      outcome = { value: run() };
    } catch (error) {
      outcome = { error };
    }
  };
  try {
    (watchdog ??= createWatchdog())(keep, timeout);
  } catch {
    // Only the time limit throws here.
  }
  return outcome;
}
