// Checking one party only, and objects that two enforced values share.
import assert from "node:assert/strict";
import { test } from "node:test";
import { adapt, coerce, enforce, extend, fromFunction, partial, shapeOf, tryCoerce } from "quacks";
import type { ContractError, ViewOptions } from "quacks";
import { schema } from "quacks/schema";
import { mock, sample } from "quacks/testing";
import { blames, foreign } from "./expect.js";

interface Plugin {
  name: string;
  run(context: { root: string }, visit: (id: number) => string): number;
  pick(kind: "text"): string;
  pick(kind: "size"): number;
}

const WAYS = [
  (value: unknown, options: ViewOptions) => coerce<Plugin>(value, options),
  (value: unknown, options: ViewOptions) => coerce<Plugin>(value, { ...options, deep: true }),
  (value: unknown, options: ViewOptions) => adapt<Plugin>(value, options),
  (value: unknown, options: ViewOptions) => enforce<Plugin>(value, { ...options, callbacks: true }),
];

test("a trusted caller's values are not checked, but all that the implementation does is", () => {
  for (const check of WAYS) {
    const plugin = (run: (context: unknown, visit: any) => unknown) =>
      check({ name: "a", run, pick: () => 1 }, { trust: "caller" });
    const [context, visit] = [foreign({ root: 7 }), foreign(() => 0)];
    assert.equal(plugin((_, each) => each(1) + 1).run(context, visit), 1);
    assert.throws(() => plugin(() => "1").run(context, visit), blames("implementation", "result"));
    assert.throws(() => plugin((_, each) => each("1")).run(context, visit), blames("implementation", "visit.id"));
    assert.throws(() => plugin(() => 1).pick("text"), blames("implementation", "result"));
    assert.equal(plugin(() => 1).pick(foreign("other")), 1);
    assert.throws(() => check({}, { trust: "caller" }), { name: "CoercionError" });
  }
});

test("a trusted caller's getters are not run", () => {
  let reads = 0;
  const context = Object.defineProperty({ root: "" }, "root", { get: () => String(reads++) });
  for (const check of WAYS) check({ name: "a", run: () => 1, pick() {} }, { trust: "caller" }).run(context, String);
  assert.equal(reads, 0);
});

test("a trusted implementation is not checked at the start or later, but its caller is", () => {
  for (const check of WAYS) {
    const plugin = check({ name: 7, run: (_: unknown, visit: any) => visit("1") }, { trust: "implementation" });
    assert.deepEqual([plugin.name, plugin.run({ root: "" }, String), plugin.pick], [7, "1", undefined]);
    assert.throws(() => plugin.run(foreign({}), String), blames("caller", "context.root"));
    assert.throws(() => plugin.run({ root: "" }, foreign(Number)), blames("caller", "visit.result"));
  }
  assert.equal(tryCoerce<Plugin[]>(7, { trust: "implementation" }), 7);
});

test("an unknown party is refused", () => {
  const plugin = { name: "a", run() {}, pick() {} };
  for (const check of WAYS)
    assert.throws(() => check(plugin, foreign({ trust: "host" })), /"caller" or "implementation"/);
});

test("a shape can stand in the place of the options", () => {
  type Counter = { count(): number };
  const [shape, source] = [shapeOf<Counter>(), { count: () => "1" }];
  const untransformed = foreign({ coerce, tryCoerce, enforce, partial, extend, fromFunction, schema, mock, sample });
  const checked = [
    ...["coerce", "tryCoerce", "enforce", "partial"].map((name) => untransformed[name]({ ...source }, shape)),
    untransformed.extend({}, source, shape),
    untransformed.fromFunction(source.count, shape),
    untransformed.mock(source, shape),
    untransformed.schema(shape)["~standard"].validate(source).value,
    coerce(source, shape),
  ];
  for (const counter of checked) assert.throws(() => counter.count(), blames("implementation", "result"));
  assert.equal(untransformed.sample(shapeOf<7>()), 7);
  assert.throws(() => untransformed.coerce(source, { label: "a" }), { name: "SetupError" });
  // No `Shape<T>` is in scope here, so the one that is passed has to serve.
  const pass = <T>(held: { shape: ReturnType<typeof shapeOf<T>> }) => coerce<T>({}, held.shape);
  assert.throws(() => pass({ shape }), { name: "CoercionError" });
});

interface Context {
  db: { count(): number; cursor: { next(): string }; log: ((text: string) => void)[] };
}
const brokenDb = () => ({ count: () => "3", cursor: { next: () => 1 }, log: [() => {}] });

/** How many of the database's three faults are thrown. */
function countThrown({ db }: Context): number {
  const uses = [() => db.count(), () => db.cursor.next(), () => db.log[0](foreign(1))];
  return uses.filter((use) => {
    try {
      use();
      return false;
    } catch {
      return true;
    }
  }).length;
}

test("an object that two values share takes the options of the later call", () => {
  const db = brokenDb();
  const heard: ContractError[] = [];
  const watching = { onViolation: (error: ContractError) => void heard.push(error) };
  const first = enforce<Context>(foreign({ db }));
  assert.equal(countThrown(first), 3);
  const second = enforce<Context>(foreign({ db }), watching);
  assert.deepEqual([countThrown(first), heard.length], [0, 3]);
  enforce<Context>(first);
  assert.deepEqual([countThrown(second), heard.length], [3, 3]);
});

test("that holds under another type too, and a method that was assigned in between stays", () => {
  const db = brokenDb();
  enforce<Context>(foreign({ db }));
  db.cursor.next = () => 2;
  enforce<{ db: { count(): unknown } }>({ db }, { onViolation() {} });
  assert.deepEqual([db.count(), db.cursor.next()], ["3", 2]);
});
