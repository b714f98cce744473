import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import * as path from "node:path";
import { test } from "node:test";
import * as quacks from "quacks";
import {
  coerce,
  coerce as cast,
  CoercionError,
  duck,
  explain,
  quacksLike,
  same,
  SetupError,
  shapeOf,
  tryCoerce,
  unwrap,
} from "quacks";
import { blames, foreign } from "./expect.js";

interface Duck {
  legs: number;
  quack(volume: number): string;
}
class Person {
  #calls = 0;
  legs = 2;
  quack(volume: number) {
    this.#calls++;
    return "quack".repeat(volume);
  }
  pay() {
    return this.#calls;
  }
}

test("an unrelated class passes as the interface", () => {
  const person = new Person();
  const view = coerce<Duck>(person);
  assert.equal(view.quack(2), "quackquack");
  assert.equal(person.pay(), 1);
  assert.equal(foreign(view).pay, undefined);
  assert.equal(unwrap(view), person);
  assert.ok(same(view, person) && !same(view, new Person()));
  assert.equal(coerce<Duck>(view), view);
});

test("a failed coercion names both types and every mismatch", () => {
  class Rock {
    legs = "none";
  }
  assert.throws(
    () => coerce<Duck>(foreign(new Rock())),
    (error) => {
      assert.ok(error instanceof CoercionError);
      assert.match(error.message, /Rock.*Duck/);
      assert.deepEqual(error.mismatches.map((m) => `${m.path}:${m.reason}`).sort(), ["legs:type", "quack:missing"]);
      return true;
    },
  );
  for (const value of [{}, null, undefined, 7, { legs: 2, quack: 1 }] as unknown[]) {
    assert.equal(quacksLike<Duck>(value), false);
    assert.equal(tryCoerce<Duck>(value), undefined);
    assert.notDeepEqual(explain<Duck>(value), []);
  }
});

test("arguments blame the caller before the call, results the implementation", () => {
  interface Shop {
    place(order: { tags: string[]; ship: { zip: string } }, note?: string): { id: number };
  }
  let calls = 0;
  const shop = coerce<Shop>(foreign({ place: () => ({ id: calls++ ? "x" : 1 }) }));
  assert.throws(() => shop.place({ tags: ["a", foreign(1)], ship: { zip: "1" } }), blames("caller", "order.tags[1]"));
  assert.throws(() => foreign(shop).place(), blames("caller", "order"));
  assert.equal(calls, 0);
  assert.deepEqual(shop.place({ tags: [], ship: { zip: "1" } }), { id: 1 });
  assert.throws(() => shop.place({ tags: [], ship: { zip: "1" } }), blames("implementation", "result.id"));
});

test("promises are checked when they settle", async () => {
  const store = coerce<{ count(key: string): Promise<number> }>(
    foreign({ count: async (key: string) => (key === "a" ? 1 : "many") }),
  );
  assert.equal(await store.count("a"), 1);
  await assert.rejects(store.count("b"), blames("implementation", "result"));
  await assert.rejects(store.count(foreign(1)), blames("caller", "key"));
});

test("method and property spellings are alike, and Function.length never decides", () => {
  interface Spelled {
    write: (text: string, level: number) => void;
  }
  assert.equal(quacksLike<Spelled>({}), false);
  for (const write of [() => {}, (...all: unknown[]) => all, (_a: string, _b: number, _c?: number) => {}])
    assert.equal(quacksLike<Spelled>(foreign({ write })), true);
  assert.throws(() => coerce<Spelled>({ write() {} }).write("a", foreign("b")), blames("caller", "level"));
});

test("a primitive string and a class both serve a narrow interface", () => {
  interface StringLike {
    startsWith(prefix: string): boolean;
    substring(start: number): string;
  }
  class Reversed {
    constructor(private stored: string) {}
    private get text() {
      return [...this.stored].reverse().join("");
    }
    startsWith(prefix: string) {
      return this.text.startsWith(prefix);
    }
    substring(start: number) {
      return this.text.substring(start);
    }
  }
  const rest = (text: StringLike) => (text.startsWith("ab") ? text.substring(2) : "");
  assert.deepEqual(
    ["abcd", new Reversed("dcba")].map((value) => rest(coerce<StringLike>(value))),
    ["cd", "cd"],
  );
});

test("real objects of the platform", () => {
  const { join } = coerce<Pick<typeof path, "join" | "sep">>(path);
  assert.equal(join("a", "b"), path.join("a", "b"));
  assert.throws(() => join("a", foreign(1)), blames("caller"));
  assert.equal(coerce<{ get(key: string): number | undefined }>(new Map([["a", 1]])).get("a"), 1);
  assert.equal(coerce<{ listenerCount(name: string): number }>(new EventEmitter()).listenerCount("x"), 0);
});

test("every spelling of a call is transformed, and nobody else's", () => {
  const person: unknown = new Person();
  const inferred: Duck = coerce(person);
  for (const view of [
    cast<Duck>(person),
    quacks.coerce<Duck>(person),
    duck(person).to<Duck>(),
    duck(person).to(shapeOf<Duck>()),
    inferred,
  ])
    assert.throws(() => view.quack(foreign("loud")), blames("caller", "volume"));
  assert.equal(duck({}).quacksLike<Duck>(), false);
  {
    const coerce = <T>(...args: T[]) => args.length;
    assert.equal(coerce<number>(1), 1);
  }
});

test("a call that the transformer did not see throws", () => {
  for (const name of ["coerce", "quacksLike", "tryCoerce", "explain"])
    assert.throws(() => foreign(quacks)[name]({}), SetupError);
});
