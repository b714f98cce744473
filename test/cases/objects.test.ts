// What code can learn from a view, beside the results of its calls.
import assert from "node:assert/strict";
import { mock, test } from "node:test";
import { inspect } from "node:util";
import { adapt, coerce, explain, extend, quacksLike, unwrap } from "quacks";
import { blames, foreign, route } from "./expect.js";

test("a client that answers every key gets only the routes that were called", () => {
  interface Remote {
    (id: number): string;
    add(a: number, b?: number): string;
    greet: (name: string) => string;
  }
  const views = [coerce<Remote>(route()), adapt<Remote>(route(), {}), coerce<Remote>(route(), { deep: true })];
  for (const remote of views) {
    assert.deepEqual(
      [remote(1), remote.add(1), remote.add.call(null, 1, 2), remote.greet.apply(null, ["a"]), remote.greet.length],
      ["(1)", "add(1)", "add(1,2)", "greet(a)", 1],
    );
  }
  assert.equal(JSON.stringify(coerce<{ add(a: number): string }>(route())), "{}");
});

test("an object may refuse every question but a read", () => {
  /** @signed */ class Signed {
    run() {}
  }
  const refuse = () => assert.fail("no reflection");
  const traps = { has: refuse, ownKeys: refuse, getOwnPropertyDescriptor: refuse, getPrototypeOf: refuse };
  const guarded = new Proxy({ size: 1, run: () => 1, stop: () => 2 }, traps);
  type Guarded = { size: number; label?: string; run(): number; stop: () => number };
  for (const view of [coerce<Guarded>(guarded), adapt<Guarded>(guarded, {})])
    assert.deepEqual(
      [view.size, view.label, view.run(), view.stop(), inspect(view).includes("size")],
      [1, undefined, 1, 2, true],
    );
  assert.equal(coerce<{ run(): number }>(guarded).run(), 1);
  assert.equal(coerce<Record<string, () => number>>(guarded).stop(), 2);
  assert.deepEqual(explain<{ walk(): void }>(guarded)[0].reason, "missing");
  assert.ok(quacksLike<{ run(): void }>(foreign(new Signed())));
});

test("a function has the length of the original's, however it is spelt", () => {
  interface Handlers {
    none(a: number, b: number, c: number, d: number): void;
    one(a: number, b: number, c: number, d: number): void;
    three(a: number, b: number, c: number, d: number): void;
    more(...args: number[]): void;
    held: (a: number, b: number) => void;
  }
  const source = {
    none() {},
    one(_a: number, _b = 1) {},
    three(_a: number, _b: number, _c: number) {},
    more(_a: number, _b: number) {},
    held: (_a: number) => {},
  };
  const lengths = (it: object) => Object.values(it).map((method) => method.length);
  for (const view of [coerce<Handlers>(source), adapt<Handlers>(source, {}), extend<Handlers>({}, source)]) {
    assert.deepEqual(lengths(view), lengths(source));
    assert.deepEqual([view.one.name, String(view.held)], ["one", String(source.held)]);
    assert.throws(() => view.none(1, 2, 3, foreign("4")), blames("caller", "d"));
  }
  assert.deepEqual(lengths(coerce<Omit<Handlers, "held">>(source)), [0, 1, 3, 2]);
  assert.equal(String(coerce<Handlers["held"]>(source.held)), String(source.held));
});

test("a method may be called __proto__", () => {
  const view = coerce<{ __proto__(n: number): number }>({ ["__proto__"]: (n: number) => n });
  assert.deepEqual([view.__proto__(1), Object.getPrototypeOf(view)], [1, Object.prototype]);
});

test("conversions reach the original from every kind of view", () => {
  const date = new Date(0);
  const plain = coerce<{ getTime(): number }>(date);
  assert.deepEqual([`${plain}`, +plain, JSON.stringify(plain)], [`${date}`, 0, JSON.stringify(date)]);
  assert.equal(`${adapt<{ time(): number }>(date, { rename: { time: "getTime" } })}`, `${date}`);
  assert.equal(`${coerce<{ trim(): string }>("text")}`, "text");
  const ordinary = coerce<{ run(): void }>({ run() {} });
  assert.deepEqual([Reflect.ownKeys(ordinary), ordinary.valueOf()], [["run"], ordinary]);
});

test("a write to an heir of a view stays on the heir", () => {
  const source = { size: 1, onEnd() {}, run() {} };
  const heir = Object.create(coerce<{ size: number; label?: string; onEnd: () => void; run(): void }>(source));
  const entries = Object.create(coerce<Record<string, unknown> & { run(): void }>(source));
  const own = { size: 2, label: "a", onEnd() {} };
  assert.deepEqual([{ ...Object.assign(heir, own) }, { ...Object.assign(entries, own) }], [own, own]);
  assert.deepEqual(
    [Object.keys(source), source.size, source.onEnd === own.onEnd],
    [["size", "onEnd", "run"], 1, false],
  );
});

test("spies come off again, and leave the checks and the original as they were", () => {
  class Socket {
    readonly open = () => 1;
    get size() {
      return 1;
    }
    send(text: string) {
      return text.length;
    }
  }
  const source = new Socket();
  const view = coerce<{ readonly open: () => number; size: number; send: (text: string) => number }>(source);
  const table = coerce<Record<string, (n: number) => number>>({ abs: Math.abs });
  mock.method(view, "open", () => 2);
  mock.getter(view, "size", () => 3);
  mock.method(table, "abs", () => 4);
  assert.deepEqual([view.open(), view.size, table.abs(1), source.open()], [2, 3, 4, 1]);
  mock.restoreAll();
  assert.deepEqual([view.open(), view.size, table.abs(-1)], [1, 1, 1]);
  assert.throws(() => table.abs(foreign("1")), blames("caller"));

  const { send } = view;
  view.send = () => 0;
  view.send = send;
  assert.deepEqual([view.send === send, send("ab"), Object.keys(source)], [true, 2, ["open"]]);
});

test("logs get no more than the type has, and no more than the original gives", () => {
  class Account {
    user = "ada";
    role = "admin";
    #password = "hunter2";
    get password() {
      return this.#password;
    }
    check() {}
    toJSON() {
      return { user: this.user, role: this.role, kind: "account" };
    }
  }
  type Login = { user: string; password: string; check(): void };
  const login = coerce<Login>(new Account());
  assert.equal(JSON.stringify(login), '{"user":"ada","kind":"account"}');
  const hidden = Object.defineProperty({ user: "ada", check() {} }, "password", { value: "hunter2" });
  for (const view of [login, coerce<Login>(hidden), adapt<Login>(new Account(), {})]) {
    assert.match(inspect(view), /ada/);
    assert.doesNotMatch(inspect(view) + JSON.stringify(view), /hunter2|admin/);
    assert.equal(view.password, "hunter2");
  }
});

test("printing survives getters that throw, wrong values and cycles", () => {
  class Handle {
    name: unknown = "a";
    peers: unknown[] = [];
    isOpen = true;
    get size() {
      return this.isOpen ? 1 : assert.fail("closed");
    }
    close() {}
  }
  const source = new Handle();
  const view = coerce<{ name: string; size: number; peers: unknown[]; close(): void }>(foreign(source));
  source.isOpen = false;
  assert.equal(JSON.stringify(view), '{"name":"a","peers":[]}');
  Object.assign(source, { name: 1, peers: [view] });
  assert.match(inspect(view, { depth: null }), /name: 1,\s+size: \[Getter\],\s+peers: \[ \[Circular/);
  const broken = Object.assign(new Handle(), { [inspect.custom]: () => assert.fail("closed") });
  assert.equal(inspect(coerce<Handle>(broken)), "[Handle]");
});

const STATE: unique symbol = Symbol("state");
const RESET: unique symbol = Symbol();

test("unique symbols are read, written, called, and never required", () => {
  interface Machine {
    [STATE]?: string;
    [RESET](): number;
    run(): void;
  }
  class Source {
    #count = 7;
    [RESET]() {
      return this.#count;
    }
    run() {}
  }
  for (const make of [(it: object) => coerce<Machine>(it), (it: object) => adapt<Machine>(it, {})]) {
    const source = Object.assign(new Source(), { [STATE]: "new" });
    const view = make(source);
    view[STATE] = "old";
    assert.deepEqual([view[RESET](), source[STATE], { ...view }[STATE], RESET in view], [7, "old", "old", true]);
  }
  const bare = coerce<Machine>(foreign({ run() {} }));
  bare[STATE] = "late";
  assert.deepEqual([bare[STATE], foreign(unwrap(bare))[STATE], bare[RESET]], ["late", "late", undefined]);
});

test("a view arrives as its original at any method of its own type", () => {
  class Money {
    #cents = 1;
    equals(other: unknown): boolean {
      return other instanceof Money && other.#cents === this.#cents;
    }
    sum(...others: Money[]): number {
      return others.reduce((all, other) => all + other.#cents, this.#cents);
    }
  }
  const [a, b] = [coerce<Money>(new Money()), coerce<Money>(new Money(), { label: "b" })];
  assert.deepEqual([a.equals(a), a.equals(b), a.sum(a, b, new Money())], [true, true, 4]);
  assert.equal(coerce<{ echo(money: Money): unknown }>({ echo: (money: Money) => money }).echo(a), a);
});

test("getters that never end are cut off, however they keep what they make", () => {
  class Cached {
    #left?: Cached;
    #right?: Cached;
    get left(): Cached {
      return (this.#left ??= new Cached());
    }
    get right(): Cached {
      return (this.#right ??= new Cached());
    }
    weight: unknown = 1;
  }
  type Tree<Weight> = { left: Tree<Weight>; right: Tree<Weight>; weight: Weight };
  assert.ok(quacksLike<Tree<number>>(new Cached()));
  assert.equal(explain<Tree<string>>(new Cached()).length, 100);
  const late = {
    get settings() {
      return { port: "80" };
    },
    tree: new Cached(),
  };
  assert.equal(
    quacksLike<{ first: { settings: { port: number } }; tree: Tree<number> }>({ ...late, first: late }),
    false,
  );
});

test("a getter that modifies its object runs only when it is asked for", () => {
  class Query {
    negated = false;
    get not(): Query {
      this.negated = !this.negated;
      return this;
    }
    clone(): Query {
      return new Query();
    }
  }
  for (const query of [coerce<Query>(new Query()), adapt<Query>(new Query(), {})]) {
    assert.doesNotMatch(inspect(query) + JSON.stringify(query), /true/);
    assert.deepEqual([query.negated, query.clone().negated, query.not.negated], [false, false, true]);
  }
  const wrong = Object.defineProperty(new Query(), "not", { get: () => 1 });
  assert.throws(() => coerce<Query>(wrong).not, blames("implementation", "not"));
});
