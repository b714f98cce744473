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

/** The shelters that are open, by their test of whether the running code is theirs. */
const open = /* @__PURE__ */ new Set<() => boolean>();
let restore: (() => void) | undefined;

/** Listening would not do: a test runner's own listeners would still hear, and fail the test. */
function hideStrayErrors(host: NonNullable<Host["process"]>): () => void {
  const { emit } = host;
  function filtered(this: unknown, ...args: unknown[]): unknown {
    const isStray = /^(uncaughtException|unhandledRejection|rejectionHandled|warning)/.test(String(args[0]));
    return (isStray && [...open].some((isInside) => isInside())) || Reflect.apply(emit, this, args);
  }
  host.emit = filtered;
  return () => {
    if (host.emit === filtered) host.emit = emit;
  };
}

/** Runs `work`. What it leaves uncaught is dropped, and the timers that it leaves are cleared. Other code is left alone. */
export async function sheltered<T>(work: () => Promise<T>): Promise<T> {
  const hooks = builtIn("async_hooks") as AsyncHooks | undefined;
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
  // Jest gives tests a copy of `process`.
  restore ??= hideStrayErrors((builtIn("process") as Host["process"]) ?? process);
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

