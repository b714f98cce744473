// Types as hosts declare them for their plugins: optional hooks, results that may be left out, and brands.
import assert from "node:assert/strict";
import { test } from "node:test";
import { coerce, describe, enforce, explain, quacksLike, type Shape } from "quacks";
import { blames, foreign } from "./expect.js";

interface Output {
  code: string;
}

/** Each way to put checks on a value. */
function ways<T>(_shape?: Shape<T>): ((value: unknown) => T)[] {
  return [(value) => coerce<T>(value), (value) => coerce<T>(value, { deep: true }), (value) => enforce<T>(value)];
}

test("beside void, a result that is meant as another arm must fit it", async () => {
  interface Hooks {
    now(result: unknown): Output | string[] | Map<string, number> | void;
    later(result: unknown): Promise<Output | void>;
    either(result: unknown): Promise<Output | void> | Output | void;
  }
  for (const check of ways<Hooks>()) {
    const give = (result: unknown) => result;
    const hooks = check({ now: give, later: async (result: unknown) => result, either: give });
    for (const ignored of [undefined, 0, "text", new Set(), { other: 1 }, () => {}]) {
      assert.equal(hooks.now(ignored), ignored);
      assert.equal(await hooks.later(ignored), ignored);
    }
    assert.throws(() => hooks.now({ code: 42 }), blames("implementation", "result.code"));
    assert.throws(() => hooks.now(["a", 1]), blames("implementation", "result[1]"));
    assert.throws(() => hooks.now(new Map([["a", "b"]])), blames("implementation", "result.values[0]"));
    await assert.rejects(hooks.later({ code: 42 }), blames("implementation", "result.code"));
    await assert.rejects(foreign(hooks.either(Promise.resolve({ code: 42 }))), blames("implementation", "result.code"));
    assert.equal(await hooks.either(Promise.resolve(7)), 7);
  }
});

test("the same holds for a callback and for a checked function", async () => {
  const host = coerce<{ run(hook: () => Output | void): void }>({ run: (hook: () => void) => hook() });
  assert.throws(() => host.run(() => foreign({ code: 42 })), blames("caller", "hook.result.code"));
  /** @checked */
  const now = (result: unknown): Output | void => foreign(result);
  /** @checked */
  const later = async (result: unknown): Promise<Output | void> => foreign(result);
  assert.deepEqual([now(1), await later(1)], [1, 1]);
  assert.throws(() => now({ code: 42 }), blames("implementation", "result.code"));
  await assert.rejects(later({ code: 42 }), blames("implementation", "result.code"));
});

interface Lifecycle {
  start?(): void;
  stop?(): void;
}

test("a primitive, list, promise or function with none of the optional members does not fit", () => {
  const wrong: unknown[] = ["start", 5, true, [], [{ start() {} }], Promise.resolve({}), () => ({ start() {} })];
  for (const value of wrong)
    assert.deepEqual([quacksLike<Lifecycle>(value), explain<Lifecycle>(value).length], [false, 1]);
  const right: unknown[] = [{}, { other: 1 }, new (class {})(), new Map(), Object.assign(() => {}, { start() {} })];
  for (const value of right) assert.ok(quacksLike<Lifecycle>(value));
  assert.ok(quacksLike<{ length?: number }>(foreign("text")) && quacksLike<{}>(foreign(5)));
  assert.throws(() => coerce<Lifecycle>(Promise.resolve({})), /is an `await` missing/);

  /** @checked */
  const connect = (url: string, options?: { timeout?: number }) => [url, options];
  assert.throws(() => connect("db", foreign(5000)), blames("caller", "options"));
});

test("a promise is no record, and an optional member whose getter throws is absent", () => {
  assert.ok(!quacksLike<Record<string, () => void>>(foreign(Promise.resolve({}))));
  assert.ok(quacksLike<Record<string, any>>(foreign(Promise.resolve({}))));
  const lazy = Object.defineProperty({}, "ast", { get: () => JSON.parse("not JSON") });
  assert.ok(quacksLike<{ ast?: { type: string } }>(lazy) && !quacksLike<{ ast: { type: string } }>(lazy));
});

test("optional members that only add to another type ask for nothing", () => {
  const tagged = <T>(value: unknown, _shape?: Shape<T>) => quacksLike<T & string[]>(value);
  assert.ok(quacksLike<string[] & { sorted?: true }>(foreign(["a"])));
  assert.ok(quacksLike<Promise<1> & { abort?(): void }>(foreign(Promise.resolve(1))));
  assert.ok(tagged<{ sorted?: true }>(["a"]) && !tagged<{ sorted?: true }>([1]));
});

type Transform = (source: string) => Output;
const broken = () => ({ code: 42 });

test("a function in a union-typed member is checked as a function-typed property is", () => {
  interface Plugin {
    transform?: Transform | { handler: Transform };
    visit?: Transform | Record<string, Transform>;
    banner?: string | (() => string);
  }
  for (const check of ways<Plugin>()) {
    const plugin = foreign(check({ transform: broken, visit: broken, banner: () => 1 }));
    for (const hook of ["transform", "visit"]) {
      assert.throws(() => plugin[hook]("x"), blames("implementation", "result.code"));
      assert.throws(() => plugin[hook](1), blames("caller", "source"));
    }
    assert.throws(() => plugin.banner(), blames("implementation", "result"));
    assert.equal(check({ banner: "text" }).banner, "text");
  }
  for (const check of ways<Plugin>().slice(1)) {
    const { transform } = foreign(check({ transform: { handler: broken } }));
    assert.throws(() => transform.handler("x"), blames("implementation", "result.code"));
  }
  const unseen = describe<Plugin>().uncheckedCalls.map(({ path }) => path);
  assert.deepEqual(unseen.sort(), ["transform.handler", "visit[]"]);
});

test("a required member of type never is a brand, and an optional one still rules a value out", () => {
  interface Target {
    __brand: never;
    id: number;
  }
  assert.ok(quacksLike<Target>({ id: 1 }) && quacksLike<Target>({ id: 1, __brand: () => {} }));
  assert.ok(!quacksLike<Target>({}) && !quacksLike<{ legacy?: never }>({ legacy: 1 }));
  assert.deepEqual(
    describe<Target>().unchecked.map(({ path }) => path),
    ["__brand"],
  );
});

test("the view of a function shows the markers that hosts look for", () => {
  const marker = Symbol.for("skip-override");
  const plugin = Object.assign(async () => {}, { [marker]: true, hidden: 1 });
  const view = foreign(coerce<() => Promise<void>>(plugin));
  assert.deepEqual([view[marker], view.hidden, view.constructor.name], [true, undefined, "AsyncFunction"]);
  view[marker] = false;
  assert.equal(plugin[marker], false);
});

test("a method whose computed name is no literal is left out, and a written index signature is not", () => {
  const interop: string | symbol = Reflect.get(Symbol, "observable") ?? "@@observable";
  class Stream {
    constructor(public name: string) {}
    [interop]() {}
  }
  class Subject extends Stream {
    closed = false;
  }
  interface Scores extends Record<string, number> {
    total: number;
  }
  assert.ok(quacksLike<Stream>(new Subject("a")) && quacksLike<Subject>(new Subject("a")) && !quacksLike<Stream>({}));
  assert.ok(!quacksLike<Scores>({ total: 1, ada: "1" }));
});

test("a class need not have the statics that the compiler declares for its built-in base", () => {
  class Day extends Date {
    constructor() {
      super();
    }
  }
  function Older() {}
  assert.ok(quacksLike<{ Day: typeof Day }>({ Day }));
  assert.ok(quacksLike<{ Day: typeof Day }>(foreign({ Day: Older })));
  assert.ok(!quacksLike<{ Day: typeof Day }>(foreign({ Day: Object.assign(Older, { now: 1 }) })));
});

test("the calls that a hook makes on its `this` are listed as unchecked, unless the host passes a view", () => {
  interface Context {
    emit(name: string): void;
  }
  interface Plugin {
    run(this: Context): void;
  }
  assert.deepEqual(describe<Plugin>().uncheckedCalls, [
    { path: "run.this.emit", reason: "nothing would check its calls" },
  ]);
  const plugin = coerce<Plugin>(
    foreign({
      run(this: Context) {
        this.emit(foreign(42));
      },
    }),
  );
  plugin.run.call({ emit() {} });
  assert.throws(() => plugin.run.call(coerce<Context>({ emit() {} })), blames("caller", "name"));
});

test("a module whose default export is a factory is not said to fit", () => {
  const module = { default: function json() {} };
  assert.throws(() => coerce<{ name: string; load?(): void }>(module), /its `default` is a function; is a call of it/);
});
