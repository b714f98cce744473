import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import * as fs from "node:fs";
import { test } from "node:test";
import { inspect } from "node:util";
import { coerce, type ContractError } from "quacks";
import { blames, foreign } from "./expect.js";

test("callbacks reverse the blame and keep their identity", () => {
  interface Bus {
    on(name: "tick", listener: (count: number) => void): this;
    off(name: "tick", listener: (count: number) => void): this;
  }
  const emitter = new EventEmitter(),
    seen: number[] = [],
    listener = (count: number) => void seen.push(count);
  const bus = coerce<Bus>(emitter);
  assert.equal(bus.on("tick", listener), bus);
  emitter.emit("tick", 1);
  assert.throws(() => emitter.emit("tick", "two"), blames("implementation"));
  coerce<Bus>(emitter).off("tick", listener);
  assert.deepEqual([seen, emitter.listenerCount("tick")], [[1], 0]);
  const list = coerce<{ some(test: (n: number) => boolean): boolean }>(foreign([1]));
  assert.throws(() => list.some(foreign(() => "yes")), blames("caller"));
});

test("a view acts like an ordinary object", async () => {
  const source = Object.freeze({ name: "Don", hidden: 1, greet: () => "hi" });
  const view = coerce<{ name: string; greet(): string; close?(): void }>(source);
  assert.deepEqual(Object.keys({ ...view }).sort(), ["greet", "name"]);
  assert.equal(JSON.stringify(view), '{"name":"Don"}');
  assert.match(inspect(view), /Don/);
  assert.equal(view.close, undefined);
  assert.equal(view.greet, view.greet);
  assert.equal(await Promise.resolve(view), view);
});

test("properties are live and checked", () => {
  const source: any = {
    id: 1,
    size: 1,
    grow() {
      this.size++;
    },
  };
  const view = coerce<{ readonly id: number; size: number; grow(): void }>(source);
  view.grow();
  view.size += 1;
  assert.equal(source.size, 3);
  assert.throws(
    () => {
      view.size = foreign("big");
    },
    blames("caller", "size"),
  );
  assert.throws(
    () => {
      foreign(view).id = 2;
    },
    blames("caller", "id"),
  );
  source.size = null;
  assert.throws(() => view.size, blames("implementation", "size"));
});

test("data, exceptions and promise subtypes pass untouched", () => {
  interface Task extends Promise<number> {
    cancel(): void;
  }
  const data = { a: 1 },
    failure = new Error("own"),
    task = Object.assign(Promise.resolve(1), { cancel() {} });
  const view = coerce<{ data(): { a: number }; fail(): void; task(): Task }>({
    data: () => data,
    fail() {
      throw failure;
    },
    task: () => task,
  });
  assert.equal(view.data(), data);
  assert.equal(view.task(), task);
  assert.throws(
    () => view.fail(),
    (error) => error === failure,
  );
});

test("deep follows results and iterators", async () => {
  interface Connection {
    rows(): AsyncIterable<number>;
  }
  interface Pool {
    take(): Connection;
    give(connection: Connection): boolean;
  }
  const connection = {
    async *rows() {
      yield 1;
      yield "two";
    },
  };
  const source = foreign({ take: () => connection, give: (back: unknown) => back === connection });
  assert.equal(coerce<Pool>(source).take(), connection);
  const pool = coerce<Pool>(source, { deep: true }),
    seen: number[] = [];
  await assert.rejects(async () => {
    for await (const row of pool.take().rows()) seen.push(row);
  }, blames("implementation"));
  assert.deepEqual([seen, pool.give(pool.take())], [[1], true]);
});

test("reporting and interception", () => {
  const errors: ContractError[] = [],
    calls: unknown[] = [];
  const view = coerce<{ half(n: number): number }>(
    { half: (n: number) => n / 2 },
    {
      label: "maths.js",
      onViolation: (error) => errors.push(error),
      around: (call, proceed) => {
        calls.push([call.member, ...call.args]);
        return proceed();
      },
    },
  );
  assert.equal(view.half(foreign("8")), 4);
  assert.deepEqual(calls, [["half", "8"]]);
  assert.equal(errors.length, 1);
  assert.match(errors[0].message, /maths\.js/);
});

test("functions, lists, index signatures and dynamic objects", () => {
  assert.throws(() => coerce<(n: number) => string>(String)(foreign("1")), blames("caller", "n"));
  assert.throws(
    () => coerce<{ bar(): number }[]>(foreign([{ bar: () => 1 }, { bar: () => "2" }]))[1].bar(),
    blames("implementation"),
  );
  assert.throws(
    () => coerce<Record<string, (n: number) => number>>({ abs: Math.abs }).abs(foreign("1")),
    blames("caller"),
  );
  const ghost = new Proxy({}, { get: (_, key) => () => String(key) });
  assert.equal(coerce<{ boo(): string }>(ghost).boo(), "boo");
});

test("node:fs through its own declarations", () => {
  const view = coerce<Pick<typeof fs, "readFileSync" | "statSync" | "realpathSync">>(fs);
  const self = new URL(import.meta.url);
  assert.equal(view.readFileSync(self, "utf8"), view.readFileSync(self).toString());
  assert.ok(view.statSync(self).isFile());
  assert.equal(view.realpathSync.native("."), fs.realpathSync("."));
  assert.throws(() => view.readFileSync(foreign(true)), blames("caller"));
});
