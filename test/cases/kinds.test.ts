import assert from "node:assert/strict";
import { ChildProcess } from "node:child_process";
import { EventEmitter } from "node:events";
import { Readable } from "node:stream";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { coerce, describe, explain, partial, quacksLike, tryCoerce, type Shape } from "quacks";
import { blames, foreign } from "./expect.js";

function sorts<T>(good: unknown[], bad: unknown[], shape?: Shape<T>): void {
  good.forEach((value, i) => assert.deepEqual([quacksLike<T>(value), explain<T>(value)], [true, []], `good[${i}]`));
  bad.forEach((value, i) => {
    assert.equal(quacksLike<T>(value), false, `bad[${i}]`);
    assert.notDeepEqual(explain<T>(value), [], `bad[${i}]`);
    assert.equal(tryCoerce<T>(value), undefined, `bad[${i}]`);
  });
}
const gaps = <T>(shape?: Shape<T>) =>
  describe<T>()
    .unchecked.map(({ path }) => path)
    .sort();

test("keywords", () => {
  sorts<number>([NaN, -0, Infinity], ["1", 1n, new Number(1), null]);
  sorts<bigint | symbol>([1n, Symbol()], [1]);
  sorts<object>([{}, [], () => {}], [null, "a"]);
  sorts<{}>([0, "", Object.create(null)], [null, undefined]);
  sorts<Object>([0, Object.create(null)], [null]);
  sorts<Function>([() => {}, class {}], [{}]);
  sorts<unknown>([undefined, 1], []);
  sorts<never>([], [undefined]);
  sorts<{ a: void; b: string | undefined; c: null }>([{ c: null }], [{}, { a: 1, c: null }]);
  sorts<new () => object>([class {}, Map], [() => {}, {}]);
});

test("enums", () => {
  enum Auto {
    A,
    B,
    C,
  }
  enum Counted {
    Low = 1,
    Mid = 2,
    High = 3,
  }
  enum Flags {
    None = 0,
    A = 1 << 0,
    B = 1 << 1,
    Both = A | B,
    C = 1 << 3,
  }
  enum Text {
    A = "a",
    B = "b",
  }
  enum One {
    Only = 7,
  }
  enum Computed {
    A = "abc".length,
  }
  sorts<Auto>([Auto.A, 2], [3, "A"]);
  sorts<Counted>([Counted.Low, 3], [0, 4]);
  sorts<Flags | undefined>([Flags.None, 11, 9, undefined], [4, 1.5, -1, 2 ** 32 + 1]);
  sorts<Flags.A | Flags.B>([1, 2], [3]);
  sorts<Text>([Text.A, "b"], ["A"]);
  sorts<One>([One.Only], [1]);
  sorts<Computed>([Computed.A], ["3"]);
  assert.equal(explain<{ text: Text }>({ text: "c" })[0].expected, "Text");
});

test("templates and casings", () => {
  sorts<`${bigint}n`>(["1n", "-20n", "0x1Fn"], ["1.5n", "n"]);
  sorts<`${string}${string}`>(["", "a"], [1]);
  sorts<`${number}-${number}`>(["1-2", "1--2"], ["-1-2", "1-"]);
  sorts<`a${string}a`>(["aa", "aba"], ["a"]);
  sorts<Uppercase<string>>(["AB1", ""], ["Ab"]);
  sorts<Lowercase<string> | Capitalize<string>>(["ab", "AbC"], ["aB"]);
  sorts<`on${Capitalize<string>}`>(["onClick"], ["onclick"]);
  sorts<`a${string}` & `${string}z`>(["az"], ["ab", "bz"]);
  sorts<"a" | (string & {})>(["b"], [1]);
  sorts<`${string}-${string}-${string}-${string}!`>([], ["-".repeat(50_000)]);
});

test("tuples and index signatures", () => {
  sorts<[]>([[]], [[1], {}]);
  sorts<[string, ...number[], boolean]>(
    [
      ["a", true],
      ["a", 1, 2, false],
    ],
    [["a"], ["a", 1], ["a", "b", true]],
  );
  sorts<readonly [a: string, b?: number]>([["a"], ["a", undefined]], [["a", 1, 2]]);
  sorts<{ [key: number]: string }>([{ 0: "a", other: 1 }, ["a"]], [{ 1.5: 1 }, 7]);
  sorts<{ [key: `data-${string}`]: number }>([{ "data-a": 1, b: "x" }], [{ "data-a": "x" }]);
  sorts<{ [key: symbol]: number }>([{ a: "x" }], [{ [Symbol()]: "x" }]);
  sorts<Record<string, unknown>>([{}], [[], "a"]);
  sorts<Record<string, any>>([{}, []], [1]);
  sorts<ArrayLike<string>>(["ab", ["a"], { length: 0 }], [[1]]);
  interface Tags extends Array<string> {
    main: string;
  }
  sorts<{ tags: Tags }>(
    [{ tags: Object.assign(["a"], { main: "a" }) }],
    [{ tags: ["a"] }, { tags: Object.assign([1], { main: "a" }) }],
  );
});

test("built-ins", () => {
  const other = runInNewContext(
    "({ map: new Map([['a', 1]]), bad: new Map([[1, 1]]), error: new TypeError('a'), bytes: new Uint8Array(1) })",
  );
  class Named {
    static {
      Object.defineProperty(this, "name", { value: "Date" });
    }
  }
  sorts<{ it: ReadonlyMap<string, number> }>(
    [{ it: other.map }, { it: new (class extends Map {})() }],
    [{ it: other.bad }, { it: new Set() }, { it: { [Symbol.toStringTag]: "Map" } }],
  );
  sorts<{ it: Date }>([{ it: new Date(NaN) }], [{ it: new Named() }, { it: 0 }]);
  sorts<{ it: Error }>([{ it: other.error }, { it: { name: "a", message: "b" } }], [{ it: "boom" }]);
  sorts<{ it: Uint8Array }>(
    [{ it: other.bytes }, { it: Buffer.alloc(1) }],
    [{ it: "a" }, { it: [1] }, { it: new Float32Array(1) }, { it: new ArrayBuffer(1) }],
  );
  sorts<{ it: Buffer }>([{ it: Buffer.alloc(1) }], [{ it: new Uint8Array(1) }]);
  sorts<{ it: URL }>([{ it: new URL("a:b") }], [{ it: "a:b" }, { it: {} }, { it: new Date() }]);
  sorts<{ it: Promise<number> }>([{ it: Promise.resolve(1) }, { it: { then() {}, catch() {} } }], [{ it: 1 }]);
  sorts<Map<string, number>>([other.map], [other.bad]);
  const dates = [new Date()];
  assert.equal(coerce<Date[]>(dates), dates);
});

test("library types are known by resemblance when nested, and in full as T", () => {
  interface Upload extends Readable {
    name: string;
  }
  sorts<{ it: ChildProcess }>([{ it: new ChildProcess() }], [{ it: {} }]);
  sorts<{ it: Readable }>([{ it: Readable.from([]) }], [{ it: new EventEmitter() }]);
  sorts<{ it: Upload }>(
    [{ it: Object.assign(Readable.from([]), { name: "a" }) }],
    [{ it: Readable.from([]) }, { it: { name: "a" } }],
  );
  assert.deepEqual(
    explain<ChildProcess>(new ChildProcess()).some(({ path }) => path === "send"),
    true,
  );
  assert.deepEqual(gaps<{ it: Readable }>(), ["it"]);
});

test("what is checked less is listed", () => {
  const key = Symbol();
  const iterator = Symbol();
  interface Weak {
    [key](): void;
    [iterator]: string;
    id: string & { brand: "id" };
    /** @unchecked */ raw: { a: number };
    /** @unchecked */ secret(n: number): number;
    ready: Promise<number>;
    pick<K extends string>(key: K): void;
    rows(): Iterable<number>;
    weak?: WeakSet<Date>;
    fine(at: Date, done: (error?: Error) => void): Promise<number[]>;
  }
  assert.deepEqual(gaps<Weak>(), [
    "[iterator]",
    "[key]",
    "id",
    "pick.key",
    "raw",
    "ready",
    "rows.result",
    "secret",
    "weak",
  ]);
  class Source {
    #n = 2;
    id = "a";
    raw = 1;
    ready = Promise.resolve(1);
    secret() {
      return this.#n;
    }
    pick() {}
    rows() {}
    fine() {}
  }
  const view = coerce<Weak>(foreign(new Source()));
  assert.deepEqual([view.raw, view.secret(foreign("any"))], [1, 2]);
  assert.throws(() => view.pick(foreign(1)), blames("caller", "key"));
});

test("a method's type parameters are their constraints", () => {
  interface Events {
    tick: [count: number];
    name: [text: string];
  }
  interface Store {
    get<K extends keyof Events>(key: K): Events[K];
    only<K extends "a" | "b">(values: Record<K, number>): K;
    wrap<T>(value: T): T extends string ? string[] : T;
  }
  const store = coerce<Store>(
    foreign({ get: (key: string) => (key === "tick" ? [1] : 1), only: () => "a", wrap: (value: unknown) => value }),
  );
  assert.deepEqual([store.get("tick"), store.only({ a: 1 }), store.wrap(1)], [[1], "a", 1]);
  assert.throws(() => store.get("name"), blames("implementation"));
  assert.throws(() => store.get(foreign("other")), blames("caller", "key"));
});

test("types that expand are cut, and types that are merely nested are not", () => {
  interface Box<T> {
    it: T;
  }
  type Deep<T> = T extends object ? { [K in keyof T]?: Deep<T[K]> } : T;
  type Nest<T> = T extends unknown ? { value: T; next?: Nest<T[]> } : never;
  type Longer<T extends unknown[]> = { value: T; next?: Longer<[...T, 1]> };
  interface Rich<T> {
    a(): Rich<T[]>;
    b(): Rich<[T, T]>;
    c(): Rich<Set<T>>;
    d(): Rich<{ v: T }>;
    e(): Rich<() => T>;
    f(): Rich<Promise<T>>;
    g<U>(other: U): Rich<T & U>;
    h<U>(f: (item: T) => U): Rich<{ left: T; right: U }>;
    i(): Rich<Map<string, T>>;
  }
  assert.deepEqual(gaps<Box<Box<Box<Box<Box<Box<number>>>>>>>(), []);
  assert.deepEqual(gaps<Deep<{ a: { b: { c: { d: { e: { f: number[] } } } } } }>>(), []);
  sorts<Nest<number>>([{ value: 1, next: { value: [1] } }], [{ value: 1, next: { value: 1 } }]);
  for (const list of [describe<Nest<number>>(), describe<Longer<[]>>(), describe<Rich<number>>()])
    assert.ok(list.unchecked.some(({ reason }) => reason.includes("cut")));
});

test("cycles through unions are judged exactly", () => {
  type A = { a: A | B; ok: true };
  type B = { b: A; n: number };
  const bad: any = { ok: true },
    back: any = { b: bad, n: "x" };
  bad.a = back;
  const good: any = { ok: true };
  good.a = { b: good, n: 1 };
  sorts<A>([good], [bad]);
  // The second arm must not inherit what the first assumed before it failed.
  type First = { self: { up: First }; x: number };
  const value: any = { x: "wrong" };
  value.self = { up: value };
  sorts<First | { self: { up: First } }>([], [value]);
});

test("long, shared and endless values take linear work", () => {
  interface Link {
    next: Link | null;
  }
  interface Pair {
    left?: Pair;
    right?: Pair;
    n: number;
  }
  let chain: Link | null = null;
  for (let i = 0; i < 1_000_000; i++) chain = { next: chain };
  assert.ok(quacksLike<Link>(chain));

  let reads = 0;
  const counted = (n: unknown) => ({
    get n() {
      return (reads++, n);
    },
  });
  const tower = (n: unknown) =>
    Array.from({ length: 60 }).reduce<object>((below) => ({ left: below, right: below, n: 1 }), counted(n));
  assert.ok(quacksLike<Pair>(tower(1)));
  assert.equal(explain<Pair>(tower("x")).length, 1);
  const grid = [0, 0, 0].reduce<unknown>((inner) => Array(2000).fill(inner), counted(1));
  assert.ok(quacksLike<{ n: number }[][][]>(grid));
  assert.ok(reads < 1_000_000, `${reads} reads`);

  class Vector {
    x = 1;
    get negated() {
      return new Vector();
    }
    get doubled() {
      return new Vector();
    }
  }
  assert.ok(quacksLike<Vector>(foreign(new Vector())));
});

test("a generic function keeps its types apart, in whatever order they come", () => {
  const isBox = <T>(held: unknown, shape?: Shape<T>) => quacksLike<{ held: T }>({ held });
  const checks = [(v: unknown) => isBox<number>(v), (v: unknown) => isBox<string>(v), (v: unknown) => isBox<null>(v)];
  for (const turn of [0, 1, 0, 1, 2, 1, 0, 0, 2, 0, 1])
    assert.deepEqual([1, "a", null].map(checks[turn]!), [turn === 0, turn === 1, turn === 2]);
});

test("shared values take linear work inside collections, and under a generic function's type", () => {
  type Leaf = { n: number };
  const isList = <T>(value: unknown, shape?: Shape<T>) => quacksLike<T[]>(value);
  const isGrid = <T>(value: unknown, shape?: Shape<T>) => isList<T[]>(value);
  const SIDE = 1000;
  let reads = 0;
  const leaf = {
    get n() {
      // Fails at once, where counting to the end would take minutes.
      return ++reads < 500 * SIDE ? 1 : "too many reads";
    },
  };
  const list = (item: unknown) => Array<unknown>(SIDE).fill(item);
  const map = (item: unknown) => new Map(list(item).entries());
  const checks = [
    () => quacksLike<Map<number, Map<number, Leaf>>>(map(map(leaf))),
    () => quacksLike<Record<number, Leaf>[]>(list(list(leaf))),
    () => isList<Leaf[]>(list(list(leaf))),
    () => isList<Map<number, Leaf>>(list(map(leaf))),
    () => isGrid<Leaf[]>(list(list(list(leaf)))),
  ];
  for (const check of checks) {
    reads = 0;
    assert.ok(check(), String(check));
  }
});

test("a check has no effects, and survives what throws", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  sorts<{ a: number[] }>([], [proxy, { a: proxy }]);
  const [mismatch] = explain<{ a: number }>({
    get a() {
      throw new RangeError("boom");
    },
  });
  assert.match(`${mismatch.path} ${mismatch.received}`, /^a .*RangeError.*boom/);
  const items = [1, 2][Symbol.iterator]();
  assert.ok(quacksLike<{ items: Iterator<string> }>({ items }));
  assert.deepEqual([...items], [1, 2]);
  const asked: PropertyKey[] = [];
  coerce<{ run(): void }>(new Proxy({}, { get: (_, key) => (asked.push(key), () => {}) }));
  assert.deepEqual([...new Set(asked)], ["run"]);
  assert.equal(explain<number[]>(Array(500).fill("a")).length, 100);
});

test("a view of a type fits it without a walk", () => {
  interface Big {
    id: number;
    run(): void;
  }
  const big = partial<Big>({});
  sorts<{ all: Big[] }>([{ all: [big] }], []);
  assert.equal(coerce<{ take(big: Big): boolean }>({ take: (given: Big) => given === big }).take(big), true);
});
