import { kindOf } from "../../core/received.js";
import { get, isFunction, isObject, peek, put } from "../../core/values.js";
import type { Callable } from "../../core/values.js";

// All that is known about the mock functions of Vitest, Jest, node:test and sinon.

function at(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((owner, key) => (isObject(owner) ? peek(owner, key) : undefined), value);
}

function ask(owner: unknown, key: string, ...args: unknown[]): unknown {
  const method = at(owner, key);
  return isFunction(method) ? Reflect.apply(method, owner, args) : undefined;
}

function historyOf(spy: unknown): unknown[] | undefined {
  const history = at(spy, "isSinonProxy") === true ? at(spy, "args") : at(spy, "mock", "calls");
  return Array.isArray(history) ? history : undefined;
}

export function isSpy(value: unknown): boolean {
  return isFunction(value) && !!historyOf(value);
}

/** The arguments in a runner's own record, which its resets empty. */
export function recordedBy(spy: unknown): unknown[][] | undefined {
  // node:test keeps an object for each call, and the others the list itself.
  return historyOf(spy)?.map((call) => (Array.isArray(call) ? call : get(call, "arguments")) as unknown[]);
}

export function createSpy(factory: (implementation: Callable) => unknown, implementation: Callable): Callable {
  let spy: unknown;
  try {
    spy = factory(implementation);
  } catch (error) {
    // node:test's `mock.fn` is a method, and `{ spy: mock.fn }` parts it from its object.
    const tracker = at(ask(get(globalThis, "process"), "getBuiltinModule", "node:test"), "mock");
    if (at(tracker, "fn") !== factory) throw unusable(`threw ${String(error)}`, { cause: error });
    spy = ask(tracker, "fn", implementation);
  }
  if (!isFunction(spy)) throw unusable(`returned ${kindOf(spy)}`);
  return spy;
}

function unusable(deed: string, options?: ErrorOptions): TypeError {
  const examples = "vi.fn, jest.fn, (f) => t.mock.fn(f), sinon.spy or (f) => sinon.stub().callsFake(f)";
  return new TypeError(
    `The option spy must make a mock function of a function, but ${deed}. Pass ${examples}.`,
    options,
  );
}

/** A reset in Jest or sinon also forgets what the spy was made with, after which most calls would break their type. */
export function rearm(spy: Callable, implementation: Callable): void {
  if (isFunction(at(spy, "getMockImplementation")) && !ask(spy, "getMockImplementation"))
    ask(spy, "mockImplementation", implementation);
  if (at(spy, "defaultBehavior") === null) ask(spy, "callsFake", implementation);
}

/**
 * `sinon.stub(object, key)` gives up unless it reads its very stub back, so no wrapper can hold the checks.
 * They go into `invoke`, through which each of its calls passes. False for any other function.
 */
export function interceptSinon(
  spy: unknown,
  around: (run: Callable, self: unknown, args: unknown[]) => unknown,
): boolean {
  const invoke = at(spy, "isSinonProxy") === true && at(spy, "invoke");
  if (!isFunction(invoke)) return false;
  put(spy, "invoke", (behaviour: unknown, self: unknown, args: unknown[]) =>
    around((...passed) => Reflect.apply(invoke, spy, [behaviour, self, passed]), self, args),
  );
  return true;
}
