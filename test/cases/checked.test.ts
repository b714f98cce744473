// What `@checked` finds. This file is also compiled for old targets, so it has no `#private` names.
/* eslint-disable no-unsafe-finally -- a `finally` that has the last word is what is tested */
import assert from "node:assert/strict";
import { test } from "node:test";
import { blames, foreign } from "./expect.js";

test("arguments and results are checked, down to their parts", () => {
  /** @checked */
  function total(order: { lines: { cents: number }[] }, tip?: number, ...notes: string[]): number {
    return foreign(notes[0] ?? order.lines.length + (tip ?? 0));
  }
  assert.deepEqual([total({ lines: [] }), total({ lines: [{ cents: 1 }] }, 2)], [0, 3]);
  assert.throws(() => total(foreign({ lines: [{ cents: "1" }] })), blames("caller", "order.lines[0].cents"));
  assert.throws(() => total({ lines: [] }, foreign(null)), blames("caller", "tip"));
  assert.throws(() => total({ lines: [] }, 1, "a", foreign(["b"])), blames("caller", "notes[1]"));
  assert.throws(() => total({ lines: [] }, 1, "a"), blames("implementation", "result"));
  assert.throws(() => foreign(total)(), /total was called with a wrong argument/);
});

test("an argument is checked before a pattern or a default touches it", () => {
  /** @checked */
  function area({ width }: { width: number }, label: string, size = label.length): number {
    return width * size;
  }
  /** @checked */
  const first = ([head]: number[], ...[more]: [number?]) => head! + (more ?? 0);
  assert.deepEqual([area({ width: 2 }, "abc"), first([1], 2)], [6, 3]);
  assert.throws(() => area(foreign(null), ""), blames("caller", "arg0"));
  assert.throws(() => area({ width: 2 }, foreign(null)), blames("caller", "label"));
  assert.throws(() => area({ width: 2 }, "", foreign("1")), blames("caller", "size"));
  assert.throws(() => first(foreign(1)), blames("caller"));
  assert.throws(() => first([1], foreign("2")), blames("caller"));
});

test("a violation is out of reach of the function's own catch, and the last word counts", () => {
  /** @checked */
  function guarded(how: string): number {
    try {
      try {
        if (how !== "end") return foreign(how === "plain" || how === "mended" ? "text" : 1);
      } finally {
        if (how === "mended") return 2;
        if (how === "called off") throw new Error();
      }
    } catch {
      if (how === "plain") return 0;
    }
    return foreign(undefined);
  }
  assert.deepEqual([guarded("right"), guarded("mended")], [1, 2]);
  for (const how of ["plain", "end", "called off"]) assert.throws(() => guarded(how), blames("implementation"));
});

test("falling off the end is a result", () => {
  /** @checked */
  function size(kind: "small" | "large" | "other"): number {
    const known: "small" | "large" = foreign(kind);
    switch (known) {
      case "small":
        return 1;
      case "large":
        return 2;
    }
  }
  /** @checked */
  function forgotten(): number | undefined {
    try {
      try {
        return 1;
      } finally {
        throw new Error();
      }
    } catch {
      // The end is reached.
    }
  }
  assert.deepEqual([size("large"), forgotten()], [2, undefined]);
  assert.throws(() => size("other"), blames("implementation", "result"));
});

test("overloads count, by what was passed", async () => {
  /** @checked */
  function pad(text: string): string;
  function pad(text: string, width: number): number;
  function pad(...widths: number[]): boolean;
  function pad(first?: unknown, width: unknown = 1): unknown {
    return first === "odd" ? true : typeof first !== "string" ? true : arguments.length === 2 ? width : first;
  }
  assert.deepEqual([pad("a"), pad("a", 2), pad(1), pad(), pad(1, 2, 3)], ["a", 2, true, true, true]);
  assert.deepEqual(["a"].map(foreign(pad)), ["a"]);
  assert.throws(() => pad("a", foreign("2")), blames("caller", "width"));
  assert.throws(() => pad(foreign(null)), blames("caller"));
  assert.throws(() => pad("odd"), blames("implementation"));

  async function later(text: string): Promise<string>;
  /** @checked */
  async function later(a: number, b: number): Promise<number>;
  async function later(first: unknown): Promise<unknown> {
    return first;
  }
  /** @checked */
  async function count(text: string): Promise<number>;
  async function count(...all: number[]): Promise<number>;
  async function count(...all: unknown[]): Promise<number> {
    return all.length;
  }
  assert.deepEqual([await count("a"), await count(1, 2), count.length, later.length], [1, 2, 0, 1]);
  await assert.rejects(count(1, foreign("2")), blames("caller"));
  assert.deepEqual([await later("a"), await later(1, 2)], ["a", 1]);
  await assert.rejects(later(1, foreign("2")), blames("caller", "b"));
});

test("guards, assertions and a declared this are held to their word", () => {
  /** @checked */
  const isText = (value: unknown): value is string => value !== 0;
  /** @checked */
  function assertText(value: unknown): asserts value is string {
    value = String(value);
    assert.ok(value);
  }
  /** @checked */
  function size(this: { size: number }) {
    return this.size;
  }
  assert.deepEqual([isText("a"), isText(0), assertText("a"), size.call({ size: 1 })], [true, false, undefined, 1]);
  assert.throws(() => isText(1), blames("implementation", "value"));
  assert.throws(() => assertText(1), blames("implementation", "value"));
  assert.throws(() => size.call(foreign({})), blames("caller", "this.size"));
});

test("a type parameter is its constraint, and only a declared result is checked", () => {
  /** @checked */
  const pick = <T extends { id: string }>(item: T, other: unknown): T => foreign(other);
  /** @checked */
  const inferred = (n: number) => foreign(String(n)) as number;
  /** @checked */
  const annotated: (n: number) => number = (n) => foreign(n || "none");
  assert.deepEqual([pick({ id: "a", more: 1 }, { id: "b" }), inferred(1), annotated(1)], [{ id: "b" }, "1", 1]);
  assert.throws(() => pick(foreign({}), {}), blames("caller", "item.id"));
  assert.throws(() => pick({ id: "a" }, {}), blames("implementation", "result.id"));
  assert.throws(() => annotated(foreign("1")), blames("caller", "n"));
  assert.throws(() => annotated(0), blames("implementation"));
});

test("what a promise resolves to is checked", async () => {
  /** @checked */
  const relay = async (given: unknown, { times }: { times: number } = { times: 1 }): Promise<number> => {
    try {
      return foreign(given);
    } catch {
      return times;
    }
  };
  /** @checked */
  const pass = (given: unknown): Promise<number> => foreign(given);
  for (const each of [relay, pass]) {
    assert.equal(await each(Promise.resolve(1)), 1);
    await assert.rejects(each(Promise.resolve("1")), blames("implementation", "result"));
    await assert.rejects(each("1"), blames("implementation", "result"));
    await assert.rejects(each(Promise.reject(new RangeError())), RangeError);
  }
  await assert.rejects(relay(1, foreign(null)), blames("caller"));
  const [kept, cancellable] = [Promise.resolve(1), Object.assign(Promise.resolve(1), { cancel() {} })];
  assert.equal(pass(kept), pass(kept));
  assert.equal(pass(cancellable), cancellable);
});

test("a class checks its constructor, and its public methods and setters", () => {
  /** @checked */
  class Till {
    drawer: number[];
    constructor(
      readonly name: string,
      public float: number[] = [0],
    ) {
      this.rename(name).drawer = [];
      this.drawer = [];
    }
    static of({ name }: { name: string }): Till {
      return foreign(name ? new Till(name) : {});
    }
    rename(_name: string): this {
      return this;
    }
    add = (cents: number): number => cents;
    set limit(_cents: number | string) {}
    get limit(): number {
      return foreign("not checked");
    }
    /** @checked */
    get total(): number {
      return foreign("checked");
    }
    *[Symbol.iterator]({ from }: { from: number } = { from: 1 }): Generator<number> {
      yield from;
    }
    /** @unchecked */
    raw(cents: number): number {
      return this.hidden(cents);
    }
    private hidden(cents: number): number {
      return cents;
    }
  }
  const till = Till.of({ name: "a" });
  till.limit = "5";
  assert.deepEqual([till.float, till.limit, till.raw(foreign("5")), Array.from(till)], [[0], "not checked", "5", [1]]);
  assert.throws(() => new Till(foreign(1)), /Till\.constructor was called with a wrong argument/);
  assert.throws(() => new Till("a", foreign([""])), blames("caller", "float[0]"));
  assert.throws(() => Till.of({ name: "" }), blames("implementation"));
  assert.throws(() => till.add(foreign("1")), blames("caller", "cents"));
  assert.throws(() => (till.limit = foreign(null)), blames("caller"));
  assert.throws(() => till.total, blames("implementation"));
  assert.throws(() => till[Symbol.iterator](foreign({})).next(), blames("caller"));
});

test("one method can be tagged, of a class or an object", () => {
  class Pair {
    /** @checked */ left(_n: number) {}
    right(_n: number) {}
  }
  const pair = { /** @checked */ left(_n: number) {}, right(_n: number) {} };
  for (const each of [new Pair(), pair]) {
    each.right(foreign(""));
    assert.throws(() => each.left(foreign("")), blames("caller"));
  }
});
