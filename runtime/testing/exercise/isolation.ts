import type { Callable } from "../../core/values.js";

// Keeps what an implementation does with odd arguments from harming the process. It takes Node's help where it is on Node.

interface Timer {
  hasRef?(): boolean;
}

interface Host {
  setTimeout(this: void, run: () => void, delay: number): Timer;
  clearTimeout(this: void, timer: Timer): void;
  process?: { emit: Callable; getBuiltinModule?(name: string): unknown };
}

interface AsyncHooks {
  AsyncLocalStorage: new () => { run<R>(store: true, run: () => R): R; getStore(): unknown; disable(): void };
  createHook(hooks: {
    init(id: number, type: string, by: number, resource: Timer): void;
  }): Record<"enable" | "disable", () => void>;
}

// The runtime is compiled without any platform's types. The timers are taken now, since a test may fake them later.
const { setTimeout, clearTimeout, process } = globalThis as unknown as Host;

/** One of Node's own modules, where this is Node. */
export function builtIn(name: string): unknown {
  return process?.getBuiltinModule?.(`node:${name}`);
}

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

const MOST_ROUNDS = 1000;

/** The isolated runs that are under way, by their test of whether the running code is theirs. */
const open = /* @__PURE__ */ new Set<() => boolean>();
let restore: (() => void) | undefined;

/** Jest gives tests a copy of `process`, which hears of no errors. */
function realProcess(): Host["process"] {
  const vm = builtIn("vm") as { runInThisContext?(code: string): Host["process"] } | undefined;
  return vm?.runInThisContext?.("globalThis.process");
}

/** Listening would not do: a test runner's own listeners would still hear, and fail the test. */
function hideStrayErrors(host: NonNullable<Host["process"]>): () => void {
  const { emit } = host;
  function filtered(this: unknown, ...args: unknown[]): unknown {
    const isStray = /^(uncaughtException|unhandledRejection|rejectionHandled|warning)/.test(String(args[0]));
    return (isStray && [...open].some((claims) => claims())) || Reflect.apply(emit, this, args);
  }
  host.emit = filtered;
  return () => {
    if (host.emit === filtered) host.emit = emit;
  };
}

/** Runs `work`. What it leaves uncaught is dropped, and the timers that it leaves are cleared. Other code is left alone. */
export async function isolated<T>(work: () => Promise<T>): Promise<T> {
  const hooks = builtIn("async_hooks") as AsyncHooks | undefined;
  if (!process || !hooks) return work();
  const storage = new hooks.AsyncLocalStorage();
  const isInside = (): boolean => !!storage.getStore();
  let strays = 0;
  const claims = (): boolean => isInside() && ++strays > 0;
  const timers: Timer[] = [];
  const hook = hooks.createHook({
    init(_id, type, _by, resource) {
      if (type === "Timeout" && isInside()) timers.push(resource);
    },
  });
  hook.enable();
  open.add(claims);
  restore ??= hideStrayErrors(realProcess() ?? process);
  try {
    return await storage.run(true, work);
  } finally {
    // Rejections are reported only once the running task has ended, and each uncaught error puts that off.
    for (let round = 0, quiet = 0; quiet < 2 && round < MOST_ROUNDS; round++) {
      const before = strays;
      await within(0);
      for (const timer of timers.splice(0)) if (timer.hasRef?.()) clearTimeout(timer);
      quiet = strays === before ? quiet + 1 : 0;
    }
    hook.disable();
    open.delete(claims);
    storage.disable();
    if (!open.size) restore = void restore?.();
  }
}
