// A checked function is held to the type that its callers see, and a generator to what it yields. This file is also
// compiled for old targets.
import assert from "node:assert/strict";
import { test } from "node:test";
import { blames, foreign } from "./expect.js";

test("a cast or an annotation takes the place of the function's own signature", () => {
  interface Greeter {
    (name: string): string;
    (): (name: string) => string;
  }
  const greetNow = (name: string): string => `hello ${name}`;
  /** @checked */
  const greet = ((name: string) => (name ? greetNow(name) : greetNow)) as Greeter;
  /** @checked */
  const scale = ((factor: number) => (factor ?? 1) * 2) as (factor?: number) => number;
  /** @checked */
  const loose = ((n: number) => n) as any;
  assert.deepEqual([greet("ada"), greet()("ada"), scale()], ["hello ada", "hello ada", 2]);
  assert.throws(() => scale(foreign("2")), blames("caller", "factor"));
  assert.throws(() => greet(""), blames("implementation"));
  assert.throws(() => loose("1"), blames("caller", "n"));
});

test("arguments that the function does not name are checked too, and its length stays", () => {
  type Visit = (item: string, index: number) => void;
  // prettier-ignore
  /** @checked */
  const bare: Visit = item => void item;
  // prettier-ignore
  /** @checked */
  const trailing: Visit = (item,) => void item;
  /** @checked */
  const none: Visit = () => {};
  /** @checked */
  const pattern: Visit = ([first] = "a") => void first;
  /** @checked */
  const old: Visit = function (item) {
    void item;
  };
  const all = [bare, trailing, none, pattern, old];
  for (const visit of all) {
    visit("a", 0);
    assert.throws(() => visit("a", foreign("0")), blames("caller", "index"));
  }
  assert.deepEqual([bare.length, none.length, old.length], [1, 0, 1]);
});

test("a method of an annotated object is held to the annotation", () => {
  const store: { get(key?: string): number } = {
    /** @checked */
    get(key: string) {
      return foreign(key ?? 0);
    },
  };
  assert.equal(store.get(), 0);
  assert.throws(() => store.get("a"), /store\.get returned a wrong result/);
});

test("what a generator yields, delegates to and returns is checked", () => {
  const closed: string[] = [];
  function* inner(value: unknown): Generator<number> {
    try {
      yield foreign(value);
    } finally {
      closed.push("inner");
    }
  }
  /** @checked */
  function* sizes(own: unknown, delegated: unknown, end: unknown): Generator<number, string> {
    yield foreign(own);
    yield* inner(delegated);
    return foreign(end);
  }
  const drain = (items: Generator<number, string>): unknown[] =>
    [items.next(), items.next(), items.next()].map(({ value }) => value);
  assert.deepEqual(drain(sizes(1, 2, "end")), [1, 2, "end"]);
  assert.throws(() => drain(sizes("1", 2, "end")), blames("implementation", "result[0]"));
  assert.throws(() => drain(sizes(1, "2", "end")), blames("implementation", "result[1]"));
  assert.throws(() => drain(sizes(1, 2, 3)), blames("implementation", "result.return"));
  assert.equal(closed.length, 3);
});

test("a generator that catches its own violation throws it at its end", () => {
  /** @checked */
  function* careless(): Iterator<number> {
    try {
      yield foreign("1");
    } catch {
      // It goes on to its end.
    }
  }
  assert.throws(() => careless().next(), blames("implementation", "result[0]"));
});

test("an async generator is held to what its promises give", async () => {
  /** @checked */
  async function* pages(first: unknown, second: unknown): AsyncGenerator<number, void, undefined> {
    yield Promise.resolve(foreign(first) as number);
    yield* [Promise.resolve(foreign(second) as number)];
  }
  const drain = async (items: AsyncGenerator<number>): Promise<unknown[]> => [
    (await items.next()).value,
    (await items.next()).value,
  ];
  assert.deepEqual(await drain(pages(1, 2)), [1, 2]);
  await assert.rejects(drain(pages("1", 2)), blames("implementation", "result[0]"));
  await assert.rejects(drain(pages(1, "2")), blames("implementation", "result[1]"));
});
