import assert from "node:assert/strict";
import { test } from "node:test";
import { coerce, describe, quacksLike, SetupError, shapeOf, type Shape } from "quacks";
import { blames, foreign } from "./expect.js";

interface Duck {
  quack(volume: number): string;
}
const duck: unknown = { quack: () => "quack" };
const isChecked = (view: Duck) => assert.throws(() => view.quack(foreign("loud")), blames("caller", "volume"));

test("however a call is written", async () => {
  const { coerce: renamed } = await import("quacks");
  const holder: { cast?: typeof coerce } = { cast: coerce };
  const bound = coerce<Duck>;
  const give = (): Duck => coerce(duck);
  isChecked(renamed<Duck>(duck));
  isChecked(holder.cast?.<Duck>(duck) ?? foreign(undefined));
  isChecked(holder["cast"]!<Duck>(duck));
  isChecked(bound(duck));
  isChecked(give());
  isChecked(coerce<Duck>(coerce<Duck>(duck), undefined));
  // prettier-ignore
  isChecked(coerce<Duck>(duck, /* a */ { label: ")" }, // b
  ));
});

test("types built on a type parameter", () => {
  const fits = <T>(value: unknown, shape?: Shape<T>) => [
    quacksLike<T[]>(value),
    quacksLike<[T, ...T[]] | null>(value),
    quacksLike<Record<string, T | undefined>>(value),
    quacksLike<Set<NonNullable<T>>>(value),
  ];
  assert.deepEqual(fits<number>([1]), [true, true, false, false]);
  assert.deepEqual(fits<string>([1]), [false, false, false, false]);
  assert.deepEqual(fits<1 | 2>({ a: 2, b: undefined }), [false, false, true, false]);
  assert.deepEqual(fits<number | null>(new Set([null])), [false, false, true, false]);

  const closable = <T>(value: unknown, shape?: Shape<T>) => coerce<T & { close(code: number): void }>(value);
  const view = closable<Duck>({ quack: () => "quack", close() {} });
  isChecked(view);
  assert.throws(() => view.close(foreign("now")), blames("caller", "code"));

  const patch = <T>(value: unknown, shape?: Shape<Partial<T>>) => quacksLike<Partial<T>>(value);
  assert.deepEqual([patch<{ a: number }>({}), patch<{ a: number }>({ a: "x" })], [true, false]);
  const prefixed = <T extends string>(value: unknown, shape?: Shape<T>) => quacksLike<`on:${T}`>(value);
  assert.deepEqual([prefixed<"a" | "b">("on:b"), prefixed<"a" | "b">("on:c")], [true, false]);
  const spread = <T extends unknown[]>(value: unknown, shape?: Shape<T>) => coerce<(...args: T) => void>(value);
  assert.throws(() => spread<[number]>(() => {})(foreign("a")), blames("caller"));
});

test("shapes pass through functions, and past names that hide them", () => {
  const inner = <T>(value: unknown, shape?: Shape<T>) => coerce<T>(value);
  const outer = <T>(value: unknown, _options?: object, shape?: Shape<T>) => inner<T[]>([value])[0];
  isChecked(outer<Duck>(duck));
  function pair<A>(a: unknown, shape?: Shape<A>) {
    "use strict";
    return <B>(b: unknown, shape?: Shape<B>) => quacksLike<[A, B]>([a, b]);
  }
  assert.deepEqual([pair<number>(1)<string>("a"), pair<string>(1)<string>("a")], [true, false]);
  const all = <T>(values: unknown[], shape?: Shape<T>) => values.map((shape) => quacksLike<T>(shape));
  assert.deepEqual(all<number>([1, "a"]), [true, false]);
  assert.throws(() => foreign(inner)(duck), SetupError);
  assert.throws(() => foreign(outer)(duck), SetupError);
});

test("a class keeps its shape in a field", () => {
  class Registry<T> {
    constructor(protected readonly shape?: Shape<T>) {}
    take(value: unknown) {
      return [value].map((each) => coerce<T>(each))[0];
    }
  }
  class Ducks extends Registry<Duck> {
    constructor() {
      super();
    }
  }
  class Lists<U> extends Registry<U> {
    all(value: unknown) {
      return coerce<U[]>(value);
    }
  }
  class Hidden<T> {
    #shape: Shape<T> | undefined;
    constructor(shape?: Shape<T>) {
      this.#shape = shape;
    }
    take = async (value: unknown) => coerce<T>(value);
    get name() {
      return describe(this.#shape).name;
    }
  }
  isChecked(new Registry<Duck>().take(duck));
  // prettier-ignore
  isChecked((new Registry<Duck>).take(duck));
  isChecked(new Ducks().take(duck));
  isChecked(new Lists<Duck>().all([duck])[0]);
  assert.equal(new Hidden<Duck>().name, "Duck");
  return new Hidden<Duck>().take(duck).then(isChecked);
});

test("a generic method may check its own class, and take shapes through a view", () => {
  class Host {
    find<T>(value: unknown, shape?: Shape<T>): T {
      return coerce<T>(value);
    }
    adopt<U>(other: unknown, item: U): [Host, U] {
      return [coerce<Host>(other), item];
    }
  }
  const [view] = new Host().adopt(new Host(), 1);
  isChecked(view.find<Duck>(duck));
});

test("one shape for one type, built on first use", () => {
  assert.equal(shapeOf<Duck>(), shapeOf<Duck>());
  const future = foreign({ quacks: 99, types: [] });
  assert.throws(
    () => coerce<Duck>(duck, {}, future),
    (error) => error instanceof SetupError && /99.*Upgrade quacks/.test(error.message),
  );
});
