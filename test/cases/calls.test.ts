import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import * as fs from "node:fs";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { inspect, promisify } from "node:util";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { coerce, same, unwrap, type ContractError } from "quacks";
import { blames, foreign } from "./expect.js";

test("arguments arrive as given, and methods are looked up at each call", () => {
  const source: any = { count: (...args: unknown[]) => args.length };
  const { count } = coerce<{ count(a?: number, ...rest: string[]): number }>(source);
  assert.deepEqual([count(), count(undefined), count(1, "a", "b"), count.name], [0, 1, 3, "count"]);
  assert.throws(() => count(1, "a", foreign(2)), blames("caller", "rest[1]"));
  source.count = () => 7;
  assert.equal(count(), 7);
  source.count = null;
  assert.throws(() => count(), blames("implementation", "count"));
  class Defaults {
    at(first = 1, second: number) {
      return first + second;
    }
  }
  assert.equal(coerce<Defaults>(new Defaults()).at(undefined, 2), 3);
});

test("overloads", async () => {
  interface Store {
    get(key: string): string;
    get(key: string, fallback: number): number;
    get(key: string, fallback: number, done: () => void): void;
  }
  const store = coerce<Store>(foreign({ get: (key: string, fallback?: number) => (key === "n" ? fallback : key) }));
  assert.deepEqual(
    [store.get("a"), store.get("n", 1), ["a"].map<string>(store.get as (key: string) => string)],
    ["a", 1, ["a"]],
  );
  assert.throws(() => store.get("a", foreign("x")), blames("caller", "fallback"));
  const mixed = coerce<{ run(late: boolean): number | Promise<string> }>(
    foreign({ run: (late: boolean) => (late ? Promise.resolve(1) : 1) }),
  );
  assert.equal(mixed.run(false), 1);
  await assert.rejects(async () => mixed.run(true), blames("implementation", "result"));
  assert.throws(() => mixed.run(foreign(1)), blames("caller"));
});

test("promises", async () => {
  const done = Promise.resolve(),
    failure = new Error("own");
  interface Job {
    wait(): Promise<void>;
    sync(): Promise<number>;
    fail(): Promise<number>;
    open(): Promise<this>;
  }
  const job = coerce<Job>(
    foreign({
      wait: () => done,
      sync: () => 1,
      fail: () => Promise.reject(failure),
      async open() {
        return this;
      },
    }),
  );
  assert.equal(job.wait(), done);
  assert.equal(await job.open(), job);
  await assert.rejects(job.sync(), blames("implementation", "result"));
  await assert.rejects(job.fail(), (error) => error === failure);
});

test("this parameters", () => {
  interface Named {
    name: string;
  }
  const view = coerce<{ greet(this: Named): string; each(visit: (this: Named) => void, self: unknown): void }>(
    foreign({
      greet(this: Named) {
        return this.name;
      },
      each: (visit: () => void, self: unknown) => visit.call(self),
    }),
  );
  assert.equal(view.greet.call({ name: "a" }), "a");
  assert.throws(() => view.greet.call(foreign({})), blames("caller", "this.name"));
  const self = { name: "b" };
  view.each(function () {
    assert.equal(this, self);
  }, self);
  assert.throws(() => view.each(() => {}, 1), blames("implementation"));
});

test("a callback keeps what it has, and comes back as itself", async () => {
  type Handler = (a: number, b: string) => void;
  interface Holder {
    set(handler: Handler): void;
    has(handler: unknown): boolean;
    get(): Handler;
    later(make: () => Promise<number>): Promise<unknown>;
  }
  let held: any;
  const holder = coerce<Holder>(
    foreign({
      set: (given: unknown) => (held = given),
      has: (given: unknown) => given === held,
      get: () => held,
      later: (make: any) => make(),
    }),
  );
  const handler = Object.assign(function named(_a: number, _b: string) {}, { extra: 1 });
  holder.set(handler);
  assert.deepEqual(
    [held.name, held.length, held.extra, holder.has(handler), same(held, handler)],
    ["named", 2, 1, true, true],
  );
  assert.deepEqual([holder.get(), held.toString()], [handler, handler.toString()]);
  assert.throws(() => held(1, 2), blames("implementation", "handler.b"));
  await assert.rejects(
    holder.later(async () => foreign("x")),
    blames("caller", "make.result"),
  );

  const emitter = new EventEmitter();
  const bus = coerce<{ on(name: "a", f: (n: number) => void): void; on(name: "b", f: (s: string) => void): void }>(
    emitter,
  );
  const seen: unknown[] = [],
    both = (value: unknown) => void seen.push(value);
  bus.on("a", both);
  bus.on("b", both);
  emitter.emit("a", 1);
  emitter.emit("b", "x");
  assert.throws(() => emitter.emit("a", true), blames("implementation"));
  assert.deepEqual([seen, emitter.listeners("a"), emitter.off("a", both).listenerCount("a")], [[1, "x"], [both], 0]);
});

test("a frozen callback keeps its identity too, and no callback keeps an original alive", async () => {
  interface Hooks {
    add(hook: () => void): void;
    has(hook: () => void): boolean;
  }
  const hook = () => {},
    frozen = Object.freeze(() => {});
  const original = (() => {
    const source = new Set();
    const hooks = coerce<Hooks>(source);
    [hook, frozen].forEach((each) => hooks.add(each));
    assert.deepEqual([hooks.has(hook), hooks.has(frozen), Reflect.ownKeys(hook)], [true, true, ["length", "name"]]);
    return new WeakRef(source);
  })();
  await setImmediate();
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  assert.deepEqual([original.deref(), typeof hook, typeof frozen], [undefined, "function", "function"]);
});

test("function-typed properties are written through", () => {
  const source = {
    onData: (n: number) => n,
    onEnd: null as (() => void) | null,
    fire() {
      return this.onData(1);
    },
  };
  const view = coerce<typeof source>(source);
  const before = view.onData,
    after = (n: number) => before(n) + 1;
  assert.equal(view.onData, before);
  view.onData = after;
  assert.deepEqual([view.fire(), view.onData === after, view.onEnd], [2, true, null]);
  view.onData = before;
  assert.equal(source.fire(), 1);
  assert.throws(() => (view.onData = foreign(1)), blames("caller", "onData"));
});

test("optional members come and go", () => {
  const source: any = { run() {} };
  const view = coerce<{ label?: string; size?: number; run(): void; close?(code: number): void }>(source);
  assert.deepEqual([Object.keys(view), "label" in view, "close" in view], [["run"], false, false]);
  view.label = "a";
  source.size = 1;
  source.close = () => {};
  assert.deepEqual(
    [source.label, JSON.parse(JSON.stringify(view)), "close" in view],
    ["a", { label: "a", size: 1 }, true],
  );
  assert.throws(() => view.close?.(foreign("x")), blames("caller", "code"));
  delete source.close;
  assert.equal(view.close, undefined);
});

test("a view is an ordinary object", () => {
  let walks = 0;
  const nest = {
    get eggs() {
      return ++walks;
    },
  };
  class Egg {}
  const view = coerce<{ nest: { eggs: number }; Egg: typeof Egg; lay(): void }>({
    nest,
    Egg,
    lay() {},
    hidden: "secret",
    then() {},
  });
  assert.equal(view.nest, nest);
  const walked = walks;
  assert.deepEqual([view.nest === nest, view.Egg, foreign(view).then, walks], [true, Egg, undefined, walked]);
  assert.deepEqual(Reflect.ownKeys({ ...view }), ["nest", "Egg", "lay"]);
  assert.equal(Object.getPrototypeOf(view), Object.prototype);
  assert.doesNotMatch(inspect(view), /secret|Getter\/Setter|quacks/);
  assert.equal(new Proxy(view, {}).nest, nest);
  assert.equal(Object.freeze(view).Egg, Egg);
  assert.notEqual(unwrap({ ...view }), unwrap(view));
});

test("functions and classes as T", async () => {
  class Point {
    static origin() {
      return 0;
    }
    constructor(public x: number) {}
  }
  const View = coerce<typeof Point>(Point);
  class Sub extends View {}
  assert.ok(new View(1) instanceof Point && new Sub(1) instanceof Sub && new Point(1) instanceof View);
  assert.deepEqual([View.name, View.origin(), unwrap(View)], ["Point", 0, Point]);
  assert.throws(() => new View(foreign("1")), blames("caller", "x"));

  const counter = coerce<{ (by: number): number; total: number }>(Object.assign((by: number) => by, { total: 1 }));
  assert.deepEqual([counter(2), counter.total, counter.length], [2, 1, 1]);
  const files = coerce<Pick<typeof fs, "readFile" | "exists">>(fs);
  assert.equal(await promisify(files.exists)("."), true);
  assert.ok((await promisify(files.readFile)(new URL(import.meta.url))).length > 0);
});

test("records of functions", () => {
  const source: Record<string, unknown> = { abs: Math.abs };
  const view = coerce<Record<string, (n: number) => number>>(source);
  source.sign = Math.sign;
  view.same = (n) => n;
  delete view.abs;
  assert.deepEqual(
    [Object.keys(view), Object.keys(source), view.sign(-2), view.nothing, "sign" in view],
    [["sign", "same"], ["sign", "same"], -1, undefined, true],
  );
  assert.match(inspect(view), /sign/);
  assert.throws(() => (view.bad = foreign(1)), blames("caller", "bad"));
});

test("unions, tuples and views of views", () => {
  interface Reader {
    read(): string;
  }
  interface Both extends Reader {
    write(text: string): void;
  }
  const source = { read: () => "a", write() {}, extra() {} };
  assert.deepEqual(Object.keys(coerce<Reader | Both | string>(source)), ["read", "write"]);
  assert.equal(coerce<Reader | string>("text"), "text");
  const [first, count] = coerce<[Reader, number]>([source, 1]);
  assert.deepEqual([Object.keys(first), count], [["read"], 1]);

  const narrow = coerce<Reader>(source);
  assert.throws(() => coerce<Both>(narrow));
  assert.equal(coerce<Reader & { extra?(): void }>(narrow).extra, undefined);
  let view: Reader = narrow;
  for (let i = 0; i < 20_000; i++) view = coerce<Reader>(coerce<{ read(): string | number }>(view));
  assert.deepEqual([view.read(), unwrap(view)], ["a", source]);
});

test("deep", async () => {
  interface Observer {
    see(n: number): number;
  }
  interface Node {
    parent(): Node;
    child: { name(): string };
    adder(): (n: number) => number;
    ids(): Generator<number>;
    watch(observer: Observer): unknown;
    unwatch(observer: Observer): boolean;
  }
  let closed = false;
  const observers = new Set<Observer>();
  const source: any = {
    parent: () => source,
    child: { name: () => 1 },
    adder: () => String,
    *ids() {
      try {
        yield 1;
        yield "two";
      } finally {
        closed = true;
      }
    },
    watch: (observer: Observer) => (observers.add(observer), observer.see(1)),
    unwatch: (observer: Observer) => observers.delete(observer),
  };
  const node = coerce<Node>(source, { deep: true });
  assert.ok(node.parent() === node && node.child === node.child && same(node.child, source.child));
  assert.throws(() => node.child.name(), blames("implementation"));
  assert.throws(() => node.adder()(1), blames("implementation", "result.result"));
  assert.throws(() => [...node.ids()], blames("implementation", "result[1]"));
  assert.ok(closed);
  const observer = { see: () => foreign("x") };
  assert.throws(() => node.watch(observer), blames("caller"));
  assert.ok(node.unwatch(observer));
});

test("onViolation hears everything, and around runs inside the checks", async () => {
  const heard: string[] = [];
  const onViolation = (error: ContractError) => void heard.push(`${error.blame} ${error.path}`);
  const source = foreign({ size: 1, count: async () => "many", each: (visit: any) => visit("x") });
  const view = coerce<{ size: number; count(): Promise<number>; each(visit: (n: number) => void): void }>(source, {
    onViolation,
  });
  view.size = foreign("big");
  view.each(() => {});
  assert.deepEqual([view.size, await view.count()], ["big", "many"]);
  assert.deepEqual(heard, ["caller size", "implementation visit.n", "implementation size", "implementation result"]);

  const around = (call: { args: unknown[] }, proceed: (args?: unknown[]) => unknown) =>
    call.args[0] ? proceed([10]) : "cached";
  const half = coerce<{ half(n: number): number }>({ half: (n: number) => n / 2 }, { around });
  assert.equal(half.half(1), 5);
  assert.throws(() => half.half(0), blames("implementation"));
});
