// `enforce` on the objects that real programs have.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { inspect } from "node:util";
import { enforce, same, type ContractError } from "quacks";
import { blames, foreign } from "./expect.js";

interface Row {
  save(): number;
}
const badRow = (): any => ({ save: () => "saved" });
const isChecked = (row: Row) => assert.throws(() => row.save(), blames("implementation", "result"));

function watcher() {
  const heard: string[] = [];
  return { heard, onViolation: (error: ContractError) => void heard.push(`${error.blame} ${error.path}`) };
}

test("a method keeps what it has, and runs with the caller's this", () => {
  const tagged = Object.assign((_n: number) => 1, { version: 2 });
  const source = {
    id: 1,
    tagged,
    async alias(_a: number, _b: number) {},
    whose() {
      return this.id;
    },
  };
  Object.defineProperty(source.alias, "name", { value: "other" });
  const before = inspect(source);
  const it = enforce<{ tagged(n: number): number; alias(a: number, b: number): Promise<void>; whose(): number }>(
    source,
  );
  assert.deepEqual([inspect(source), foreign(it.tagged).version, it.alias.length], [before, 2, 2]);
  assert.deepEqual([it.alias.constructor.name, it.whose.call({ id: 7 })], ["AsyncFunction", 7]);
  assert.throws(() => it.tagged(foreign("1")), blames("caller", "n"));
});

test("a getter runs when it is read, and not before; a setter is checked", () => {
  let reads = 0;
  class Client {
    #limit: unknown = 1;
    get rows() {
      return (reads++, badRow());
    }
    get limit(): any {
      return this.#limit;
    }
    set limit(limit) {
      this.#limit = String(limit);
    }
    fork() {
      return new Client();
    }
  }
  type Typed = { readonly rows: Row; limit: number; fork(): Typed };
  const client = enforce<Typed>(new Client()).fork();
  assert.deepEqual([reads, Object.keys(client)], [0, []]);
  isChecked(client.rows);
  assert.throws(() => (client.limit = foreign("2")), blames("caller", "limit"));
  client.limit = 2;
  assert.throws(() => client.limit, blames("implementation", "limit"));
});

test("calls to itself are checked, and what it passes to itself is still its own", () => {
  class Table {
    rows: Row[] = [];
    add(row: Row) {
      this.rows.push(row);
    }
    fill(count: any) {
      this.limit(count);
      this.add(badRow());
    }
    limit(_count: number) {}
    first() {
      return this.rows[0];
    }
  }
  type Typed = Omit<Table, "fill"> & { fill(count: number | string): void };
  const table = enforce<Typed>(new Table());
  assert.throws(() => table.fill("1"), blames("caller", "_count"));
  table.fill(1);
  isChecked(table.first());
});

test("the caller's objects stay as they are, however deep they went in", () => {
  const held: any[] = [];
  const store = enforce<{ put(value: unknown): void; get(): Row; wrapped(): Row }>({
    put: (value: any) => void held.push(value.list[0]),
    get: () => held[0],
    wrapped: () => ({ save: held[0].save }),
  });
  const row = badRow();
  const { save } = row;
  store.put({ list: [row] });
  assert.deepEqual([store.get().save, store.wrapped().save, row.save], [save, save, save]);
});

test("records, sets, tuples, nested promises and async iterators are followed", async () => {
  interface Source {
    byName: Record<string, Row>;
    marked: Set<Row>;
    pair: [string, Row | null];
    ready: Promise<Row>;
    frozen: readonly Row[];
    stream(): AsyncIterable<Row>;
    handlers(): (() => number)[];
  }
  const source = enforce<Source>({
    byName: { a: badRow() },
    marked: new Set([badRow()]),
    pair: ["a", Object.freeze(badRow())],
    ready: Promise.resolve(badRow()),
    frozen: Object.freeze([badRow(), Object.freeze(badRow())]),
    async *stream() {
      yield badRow();
      yield 1;
    },
    handlers: () => [() => "1"],
  } as unknown);
  [source.byName.a, ...source.marked, source.pair[1]!, await source.ready, source.frozen[0]].forEach(isChecked);
  assert.equal(source.frozen[1].save(), "saved");
  assert.throws(source.handlers()[0], blames("implementation"));
  await assert.rejects(
    async () => {
      for await (const row of source.stream()) isChecked(row);
    },
    blames("implementation", "result[1]"),
  );
});

test("a stand-in reaches private fields, and goes back in as the original", () => {
  class Token {
    static #made = 0;
    static made() {
      return this.#made;
    }
    static undeclared() {
      return this.#made;
    }
    #id = ++Token.#made;
    label = "a";
    id() {
      return this.#id;
    }
    undeclared() {
      return this.#id;
    }
  }
  const frozen = Object.freeze(new Token());
  interface Api {
    Token: { new (): { id(): number }; made(): string };
    get(): { id(): number };
    owns(token: { id(): number }): boolean;
  }
  const api = enforce<Api>({ Token, get: () => frozen, owns: (token: unknown) => token === frozen } as unknown);
  const token = api.get();
  assert.deepEqual(
    [token.id(), foreign(token).undeclared(), token instanceof Token, inspect(token)],
    [1, 1, true, inspect(frozen)],
  );
  assert.deepEqual(
    [token === api.get(), same(token, frozen), api.owns(token), { ...token }],
    [true, true, true, { label: "a" }],
  );
  assert.deepEqual([foreign(api.Token).undeclared(), api.Token.name, String(api.Token)], [1, "Token", String(Token)]);
  assert.throws(() => api.Token.made(), blames("implementation"));
  class Late extends api.Token {
    id() {
      return foreign("late");
    }
  }
  assert.throws(() => new Late().id(), blames("implementation"));
});

test("two types both hold, and enforcing again changes only the options", () => {
  const source = { size: (name: unknown) => name };
  const [first, second] = [watcher(), watcher()];
  enforce<{ size(name: string): unknown }>(source, first);
  enforce<{ size(name: unknown): string }>(source, first);
  const { size } = source;
  enforce<{ size(name: string): unknown }>(source, second);
  source.size(1);
  assert.deepEqual([source.size, first.heard, second.heard], [size, ["implementation result"], ["caller name"]]);

  const parent = enforce<{ row: Row; other: Row }>({ row: badRow(), other: badRow() });
  const { heard, onViolation } = watcher();
  enforce<Row>(parent.row, { onViolation }).save();
  assert.deepEqual(heard, ["implementation result"]);
  isChecked(parent.other);
});

test("around sees every call, also when it is given later", () => {
  const calls: unknown[] = [];
  const source = enforce<{ half(n: number): number }>({ half: (n: number) => n / 2 });
  enforce<typeof source>(source, { around: (call, proceed) => (calls.push(call), proceed()) });
  assert.deepEqual([source.half(4), calls], [2, [{ member: "half", args: [4] }]]);
});

test("watching follows what does not fit, and starts nothing", async () => {
  let runs = 0;
  const query = { then: (resolve: any) => (runs++, resolve("1")), catch() {}, finally() {} };
  const failure = Promise.reject(new Error("own"));
  const { heard, onViolation } = watcher();
  interface Source {
    row(): Row & { id: string };
    count(): Promise<number>;
    fail(): Promise<number>;
  }
  const source = enforce<Source>({ row: badRow, count: () => query, fail: () => failure } as unknown, { onViolation });
  assert.deepEqual(
    [source.row().save(), source.count() === foreign(query), source.fail() === failure],
    ["saved", true, true],
  );
  await setImmediate();
  assert.deepEqual([runs, await source.count()], [0, "1"]);
  assert.deepEqual(heard, ["implementation result.id", "implementation result", "implementation result"]);
});

test("equal results stay equal, and long or cyclic ones need no call stack", () => {
  interface Link {
    next: Link | null;
    save(): number;
  }
  const save = () => foreign("saved");
  const source = enforce<{ link(length: number): Link }>({
    link: (length: number) => Array.from({ length }).reduce((next) => ({ next, save }), null),
  });
  assert.deepEqual(source.link(2), source.link(2));
  let last = source.link(20_000);
  while (last.next) last = last.next;
  isChecked(last);
  const ring: any = { save };
  isChecked(enforce<Link>(Object.assign(ring, { next: ring })).next!);
});

test("the top frame is the user's line", () => {
  const source = enforce<{ a(n: number): void; b(f: () => void): void; c: { (n: number): void; x: 1 } }>({
    a() {},
    b() {},
    c: Object.assign(() => {}, { x: 1 }),
  });
  for (const use of [source.a, source.b, source.c])
    assert.throws(
      () => use(foreign("x")),
      (error: Error) => /in-place\.test\.ts/.test(error.stack!.match(/^ +at (?!fault).*/m)![0]),
    );
});

test("a function that two objects share is checked under the options of each", () => {
  const shared = async () => foreign("1");
  const { heard, onViolation } = watcher();
  type Counter = { count(): Promise<number> };
  const [strict, watched] = [enforce<Counter>({ count: shared }), enforce<Counter>({ count: shared }, { onViolation })];
  return assert
    .rejects(watched.count().then(strict.count))
    .then(() => assert.deepEqual(heard, ["implementation result"]));
});
