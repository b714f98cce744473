import { get, isFunction } from "../../check/values.js";
import type { Callable } from "../../check/values.js";

// Keeps what an implementation does with odd arguments from harming the process. It takes Node's help where it is on Node.

interface Timer {
  hasRef?(): boolean;
}

interface Host {
  setTimeout(run: () => void, delay: number): Timer;
  clearTimeout(timer: Timer): void;
  process?: { emit: Callable; getBuiltinModule?(name: string): unknown };
}

interface AsyncHooks {
  AsyncLocalStorage: new () => { run<R>(store: true, run: () => R): R; getStore(): unknown; disable(): void };
  createHook(hooks: {
    init(id: number, type: string, by: number, resource: Timer): void;
  }): Record<"enable" | "disable", () => void>;
}

interface Vm {
  createContext(globals: object): object;
  Script: new (code: string) => { runInContext(context: object, options: { timeout: number }): unknown };
}

// The runtime is compiled without any platform's types. The timers are taken now, since a test may fake them later.
const { setTimeout, clearTimeout, process } = globalThis as unknown as Host;

export const LATE = /* @__PURE__ */ Symbol();

/** What a promise gives, or `LATE`. */
export async function within<T>(delay: number, promise?: Promise<T>): Promise<T | typeof LATE> {
  let timer: Timer | undefined;
  const late = new Promise<typeof LATE>((resolve) => (timer = setTimeout(() => resolve(LATE), delay)));
  try {
    return await (promise ? Promise.race([promise, late]) : late);
  } finally {
    if (timer) clearTimeout(timer);
  }
}

/** The shelters that are open, by their test of whether the running code is theirs. */
const open = /* @__PURE__ */ new Set<() => boolean>();
let restore: (() => void) | undefined;

/** Listening would not do: a test runner's own listeners would still hear, and fail the test. */
function hideStrayErrors(host: NonNullable<Host["process"]>): () => void {
  const { emit } = host;
  function filtered(this: unknown, ...args: unknown[]): unknown {
    const isStray = /^(uncaughtException|unhandledRejection)/.test(String(args[0]));
    return (isStray && [...open].some((isInside) => isInside())) || Reflect.apply(emit, this, args);
  }
  host.emit = filtered;
  return () => {
    if (host.emit === filtered) host.emit = emit;
  };
}

/** Runs `work`. What it leaves uncaught is dropped, and the timers that it leaves are cleared. Other code is left alone. */
export async function sheltered<T>(work: () => Promise<T>): Promise<T> {
  const hooks = process?.getBuiltinModule?.("node:async_hooks") as AsyncHooks | undefined;
  if (!process || !hooks) return work();
  const storage = new hooks.AsyncLocalStorage();
  const isInside = (): boolean => !!storage.getStore();
  const timers: Timer[] = [];
  const hook = hooks.createHook({
    init(_id, type, _by, resource) {
      if (type === "Timeout" && isInside()) timers.push(resource);
    },
  });
  hook.enable();
  open.add(isInside);
  restore ??= hideStrayErrors(process);
  try {
    return await storage.run(true, work);
  } finally {
    // Rejections are reported only once the running task has ended.
    await within(0);
    hook.disable();
    for (const timer of timers) if (timer.hasRef?.()) clearTimeout(timer);
    open.delete(isInside);
    storage.disable();
    if (!open.size) restore = void restore?.();
  }
}

export const HUNG = /* @__PURE__ */ Symbol();

let watchdog: ((run: () => void, timeout: number) => void) | undefined;

function createWatchdog(): NonNullable<typeof watchdog> {
  const vm = process?.getBuiltinModule?.("node:vm") as Vm | undefined;
  if (!vm || !isFunction(get(vm, "Script"))) return (run) => run();
  const context = vm.createContext({});
  const script = new vm.Script("run()");
  return (run, timeout) => script.runInContext(Object.assign(context, { run }), { timeout: Math.ceil(timeout) });
}

/** What `run` gives or throws, or `HUNG` if it had to be stopped: `chunk(list, 0)` may loop for ever. */
export function bounded(timeout: number, run: () => unknown): { value: unknown } | { error: unknown } | typeof HUNG {
  let outcome: ReturnType<typeof bounded> = HUNG;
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
