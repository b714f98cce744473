import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { coerce, describe, explain, quacksLike, type Shape } from "quacks";
import { blames, foreign } from "./expect.js";

/** Asserts which values fit T. It is also the case for a user's own generic function. */
function sorts<T>(good: unknown[], bad: unknown[], shape?: Shape<T>): void {
  good.forEach((value, i) => assert.deepEqual(explain<T>(value), [], `good[${i}]`));
  bad.forEach((value, i) => assert.equal(quacksLike<T>(value), false, `bad[${i}]`));
}

test("literals, enums and templates", () => {
  enum Way {
    Up = 1,
    Down = 5,
  }
  enum Access {
    Read = 1,
    Write = 2,
  }
  sorts<Way>([1, 5], [2, "Up"]);
  sorts<Access>([1, 3], [4]);
  sorts<`/v1.0/${string}`>(["/v1.0/", "/v1.0/a\nb"], ["/v1x0/a"]);
  sorts<`${number}px`>(["1px", "-1.5e3px"], ["px", "apx"]);
  sorts<string & { __brand: "Id" }>(["u1"], [1]);
  sorts<-1 | 2n | true>([-1, 2n, true], [1, 2, false]);
});

test("tuples, records and collections", () => {
  sorts<[string, number?, ...boolean[]]>([["a"], ["a", 1, true, false]], [[], ["a", 1, 0]]);
  sorts<Record<string, number>>([{}, { a: 1 }], [{ a: "1" }, null]);
  sorts<{ index: Map<string, Set<number>> }>(
    [{ index: new Map([["a", new Set([1])]]) }],
    [{ index: new Map([["a", new Set(["1"])]]) }, { index: {} }],
  );
});

test("optional, mapped, inherited and computed members", () => {
  class Service {
    private secret = 1;
    run() {
      return this.secret;
    }
  }
  enum Key {
    Run = "run",
  }
  interface Job extends Object {
    [Key.Run](): void;
    [Symbol.iterator](): Iterator<number>;
  }
  sorts<{ id: number; close?(code: number): void }>([{ id: 1 }, { id: 1, close() {} }], [{ id: 1, close: 3 }]);
  sorts<{ [K in keyof Service]: Service[K] }>([{ run() {} }], [{ run: {} }]);
  sorts<Service>([{ run() {} }], [{}]);
  sorts<Job>([{ run() {}, *[Symbol.iterator]() {} }], [{ run() {} }]);
});

test("built-ins are known by brand, not by name", () => {
  interface Map {
    zoom(level: number): void;
  }
  sorts<{ map: Map }>([{ map: { zoom() {} } }], [{ map: new globalThis.Map() }]);
  sorts<{ at: Date }>([{ at: new Date() }, { at: runInNewContext("new Date()") }], [{ at: "2020-01-01" }]);
});

test("an error follows the discriminant", () => {
  type Figure = { kind: "circle"; radius: number } | { kind: "square"; side: number };
  assert.deepEqual(
    explain<Figure>(foreign({ kind: "square", side: "2" })).map((m) => m.path),
    ["side"],
  );
});

test("recursive types, expanding types, cyclic and long values", () => {
  interface Link {
    next: Link | null;
    id: number;
  }
  interface Seq<T> {
    head(): T;
    chunk(): Seq<T[]>;
    map<U>(f: (item: T) => U): Seq<U>;
  }
  const ring: any = { id: 0 };
  ring.next = ring;
  let chain: any = null,
    broken: any = { id: "x", next: null };
  for (let id = 0; id < 200_000; id++) {
    chain = { id, next: chain };
    broken = { id, next: broken };
  }
  sorts<Link>([ring, chain], [broken]);
  sorts<Seq<number>>([{ head() {}, chunk() {}, map() {} }], [{ head() {} }]);
  assert.notDeepEqual(describe<Seq<number>>().unchecked, []);
});

test("a generic function builds on its shape", () => {
  interface Repo<T> {
    all(): T[];
  }
  const open = <T>(value: unknown, shape?: Shape<T>) => coerce<Repo<T>>(value);
  assert.deepEqual(open<number>({ all: () => [1] }).all(), [1]);
  assert.throws(() => open<string>({ all: () => [1] }).all(), blames("implementation", "result[0]"));
});

test("a result must fit an overload that the arguments fit", () => {
  const convert = coerce<{ to(x: number): string; to(x: string): number }>(
    foreign({ to: (x: unknown) => (x === 1 ? "1" : x) }),
  );
  assert.equal(convert.to(1), "1");
  assert.throws(() => convert.to(2), blames("implementation"));
  assert.throws(() => convert.to(foreign(true)), blames("caller"));
});

test("names and literals stay text", () => {
  type Odd = { 'a"];throw 1;//'(text: "`${x}`\\" | "</script>\u2028"): void; constructor: number };
  const view = coerce<Odd>(foreign({ 'a"];throw 1;//'() {}, constructor: 1 }));
  view['a"];throw 1;//']("</script>\u2028");
  assert.throws(() => view['a"];throw 1;//'](foreign("x")), blames("caller", "text"));
});

test("describe gives real parameter names", () => {
  const { name, members } = describe<Mailer>();
  interface Mailer {
    send(to: string, retries?: number, ...tags: string[]): boolean;
  }
  assert.equal(name, "Mailer");
  assert.deepEqual(
    members[0].signatures[0].parameters.map((p) => [p.name, p.optional, p.rest]),
    [
      ["to", false, false],
      ["retries", true, false],
      ["tags", false, true],
    ],
  );
  assert.equal(members[0].signatures[0].returns, "boolean");
});
