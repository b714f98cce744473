// Promises, callbacks and results, as real programs use them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import { adapt, coerce, describe, unwrap } from "quacks";
import { blames, foreign } from "./expect.js";

test("a subclass of Promise that starts on `then` is left alone until then, and keeps its members", async () => {
  let runs = 0;
  class Query extends Promise<unknown> {
    static get [Symbol.species]() {
      return Promise;
    }
    #value: unknown;
    constructor(value: unknown) {
      super(() => {});
      this.#value = value;
    }
    peek() {
      return this.#value;
    }
    then(resolve: any, reject: any): any {
      return (runs++, Promise.resolve(this.#value).then(resolve, reject));
    }
  }
  const table = coerce<{ count(value: unknown): Promise<number> }>(foreign({ count: (it: unknown) => new Query(it) }));
  const query = table.count(1);
  await setImmediate();
  assert.deepEqual([runs, query instanceof Query, foreign(query).peek()], [0, true, 1]);
  assert.deepEqual([await query, runs], [1, 1]);
  assert.ok(blames("implementation", "result")(await table.count("1").catch((error) => error)));
});

test("a promise of another realm is checked like any other", async () => {
  const source = foreign({ count: () => runInNewContext("Promise.resolve('1')") });
  await assert.rejects(coerce<{ count(): Promise<number> }>(source).count(), blames("implementation"));
});

test("a wrong value rejects the wait for a view of a promise or a thenable, and nothing before", async () => {
  interface Task extends Promise<number> {
    cancel(): void;
  }
  const wrong = Object.assign(Promise.resolve("1"), { cancel() {} });
  const promise = coerce<Promise<number>>(foreign(wrong));
  await setImmediate();
  assert.equal(unwrap(promise), wrong);
  await assert.rejects(async () => await promise, blames("implementation", "result"));
  await assert.rejects(async () => await coerce<Task>(foreign(wrong)), blames("implementation"));
  const loaded = await coerce<Promise<{ run(): void }>>(Promise.resolve({ run() {} }), { deep: true });
  assert.notEqual(unwrap(loaded), loaded);
});

test("an error excuses only what is left out", () => {
  type Done = (error: Error | null, size: number) => void;
  const given = (...args: unknown[]) => {
    const source = foreign({ typed: (done: any) => done(...args), named: (done: any) => done(...args) });
    return coerce<{ typed(done: Done): void; named(done: (err: any, size: number) => void): void }>(source);
  };
  given(new Error("gone"), null).typed(() => {});
  given("gone").named(() => {});
  coerce<Done>(() => {})(new Error("gone"), foreign(undefined));
  for (const args of [[new Error("gone"), "big"], ["gone"], [null], []])
    assert.throws(() => given(...args).typed(() => {}), blames("implementation"));
  const log = coerce<{ fail(error: Error, code: number): void }>({ fail() {} });
  assert.throws(() => log.fail(new Error("gone"), foreign(undefined)), blames("caller", "code"));
});

test("void in a union lets any result through, at once or later, and is listed", async () => {
  interface Hooks {
    now(): void | string;
    later(): Promise<void | string>;
  }
  const hooks = coerce<Hooks>(foreign({ now: () => 1, later: async () => 2 }));
  assert.deepEqual([hooks.now(), await hooks.later()], [1, 2]);
  assert.equal(describe<Hooks>().unchecked[0].path, "now.result");
});

test("calls that go unseen are listed with what would see them", () => {
  interface Row {
    save(): void;
  }
  interface Table {
    first(): Promise<Row>;
    all(): Row[];
    add(row: Row): void;
    addAll(rows: Row[]): void;
    each(visit: (row: Row) => void): void;
    subscribe(): () => void;
    since(date: Date): number;
  }
  const remedies = describe<Table>().uncheckedCalls.map(({ path, reason }) => [path, reason.split(" would")[0]]);
  assert.deepEqual(Object.fromEntries(remedies), {
    "first.result.save": "`deep` or `enforce`",
    "all.result[].save": "`enforce`",
    "add.row.save": "`deep`",
    "addAll.rows[].save": "nothing",
    "each.visit.row.save": "`deep` or `enforce` with `callbacks`",
    "subscribe.result": "`deep` or `enforce`",
  });
  assert.deepEqual(describe<Row[]>().uncheckedCalls, []);
});

test("usual mistakes are named wherever the value stands, and only where they explain it", () => {
  interface Plugin {
    run(): void;
  }
  class Runner {
    run() {}
  }
  const host = coerce<{ use(plugin: Plugin): void; count(): number }>(foreign({ use() {}, count: async () => 1 }));
  assert.throws(() => host.use(foreign(Runner)), /hint: it is a class/);
  assert.throws(() => host.count(), /hint: it is a promise/);
  assert.throws(() => coerce<{ plugins: Plugin[] }>({ plugins: [() => new Runner()] }), /hint: it is a function/);
  assert.throws(() => adapt<Plugin>(Promise.resolve(), {}), /hint: it is a promise/);
  assert.throws(() => coerce<() => void>({ default() {} }), /hint: its `default` fits/);
  assert.throws(
    () => coerce<Plugin>({}),
    (error: Error) => !error.message.includes("hint"),
  );
});
