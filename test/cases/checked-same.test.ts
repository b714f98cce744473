// What `@checked` leaves as it is. This file is also compiled for old targets.
/* eslint-disable @typescript-eslint/ban-ts-comment, no-empty, no-empty-pattern, no-self-assign -- odd code is what is tested */
import assert from "node:assert/strict";
import { test } from "node:test";
import { coerce } from "quacks";
import type { Shape } from "quacks";
import { foreign } from "./expect.js";

const early = hoisted({ width: 2 });

/** @checked */
function hoisted({ width }: { width: number }, scale: number = width): number {
  return width * scale;
}

test("hoisting, name and length", () => {
  /** @checked */
  const arrow = ({ a }: { a: number }, b: number[] = [a], c = 1, ...rest: number[]): number => b[0]! + c + rest.length;
  const twin = ({ a }: { a: number }, b: number[] = [a], c = 1, ...rest: number[]): number => b[0]! + c + rest.length;
  assert.deepEqual([early, hoisted.name, arrow.name, arrow.length], [4, "hoisted", "arrow", twin.length]);
  assert.deepEqual([arrow({ a: 1 }), arrow({ a: 1 }, [5], 2, 0, 0)], [2, 9]);
});

test("this, super, arguments and new.target", () => {
  class Base {
    greet(name: string): string {
      return `hello ${name}`;
    }
  }
  /** @checked */
  class Heir extends Base {
    made: unknown;
    mark = "!";
    constructor({ mark }: { mark?: string } = {}) {
      super();
      this.made = new.target;
      this.mark = mark ?? this.mark;
    }
    override greet(name: string, { loud }: { loud?: boolean } = {}): string {
      /** @checked */
      const inner = (text: string): string => super.greet(text) + this.mark + (loud ? "!" : "");
      return inner(name) + arguments.length;
    }
  }
  class Last extends Heir {}
  assert.deepEqual([new Last().made, new Heir({ mark: "?" }).greet("you")], [Last, "hello you?1"]);
});

test("defaults and patterns are worked out once, in order, and in their own scope", () => {
  const log: string[] = [];
  const note = (text: string): string => (log.push(text), text);
  const outer = "outer";
  /** @checked */
  const ordered = (a = note("a"), { b = note("b") }: { b?: string } = {}, named: () => void = () => {}): string =>
    `${a}${b}${note("body")}${named.name}`;
  /** @checked */
  // @ts-ignore: for ES5 the compiler itself cannot keep the two apart.
  function shadowing(text: string = outer): string {
    const outer = "inner";
    return text + outer;
  }
  // @ts-ignore
  function twin(text: string = outer): string {
    const outer = "inner";
    return text + outer;
  }
  /** @checked */
  function withShape<T>({ value }: { value: unknown }, shape?: Shape<T>): unknown[] {
    return [1].map((shape) => [shape, coerce<T>(value)]);
  }
  /** @checked */
  const short = <T>(n: number = coerce<number>(1), shape?: Shape<T>): unknown[] => [n].map((shape) => coerce<T>(shape));
  assert.match(ordered(), /^abbody(named)?$/);
  assert.deepEqual([log, shadowing()], [["a", "b", "body"], twin()]);
  assert.deepEqual([withShape<string>({ value: "a" }), short<number>()], [[[1, "a"]], [1]]);
});

test("arguments and results are never replaced", () => {
  /** @checked */
  const echo = (callback: (n: number) => void): ((n: number) => void) => callback;
  /** @checked */
  function nameless(): () => void {
    try {
      return () => {};
    } finally {
    }
  }
  const callback = (): void => {};
  assert.deepEqual([echo(callback), nameless().name], [callback, ""]);
});

test("every way of writing a return", () => {
  // prettier-ignore
  /** @checked */
  function terse(n: number): number | undefined {"use strict"
    if (n === 0) return
    ;[n] = [n]
    if (n === 1) return(1); else if (n === 2) return n++, n
    return n}
  // prettier-ignore
  /** @checked */
  function joined(n: number): number | undefined {if(n===0)return;else if(n===1)return n++,n
    for (const each of [n]) { if (each === 2) return [() => each][0]!() }}
  // prettier-ignore
  /** @checked */
  const curried = (a: number): ((b: number) => object) => /** @checked */ (b: number): object => ({ a, b });
  /** @checked */
  function empty({}: object): undefined {}
  assert.deepEqual([0, 1, 2, 4].map(terse), [undefined, 1, 3, 4]);
  assert.deepEqual([0, 1, 2, 4].map(joined), [undefined, 2, 2, undefined]);
  assert.deepEqual([curried(1)(2), empty({})], [{ a: 1, b: 2 }, undefined]);
  assert.throws(() => curried(1)(foreign("2")));
});

test("generators run as lazily, and take the same values", async () => {
  /** @checked */
  function* sums(start: number, [step]: number[] = [1]): Generator<number, string, number> {
    yield start + (yield start) + step!;
    return "done";
  }
  /** @checked */
  async function* later({ from }: { from: number }): AsyncGenerator<number> {
    yield from;
  }
  const each = sums(1);
  assert.deepEqual([each.next().value, each.next(5).value, each.next(0).value], [1, 7, "done"]);
  assert.equal((await later({ from: 3 }).next()).value, 3);
});

test("an async function takes as many ticks", async () => {
  /** @checked */
  const checked = async (given: unknown): Promise<{ n: number }> => foreign(given);
  const plain = async (given: unknown): Promise<{ n: number }> => foreign(given);
  const ticksOf = async (promise: Promise<unknown>): Promise<number> => {
    let [ticks, isSettled] = [0, false];
    const settle = (): boolean => (isSettled = true);
    void promise.then(settle, settle);
    for (; !isSettled; ticks++) await null;
    return ticks;
  };
  const results = [
    () => ({ n: 1 }),
    () => Promise.resolve({ n: 1 }),
    () => Promise.reject(new Error()),
    () => ({ then: (resolve: (value: unknown) => void) => resolve(Promise.resolve({ n: 1 })) }),
  ];
  for (const make of results) assert.equal(await ticksOf(checked(make())), await ticksOf(plain(make())));
  assert.equal(checked.constructor, plain.constructor);
});

test("no getter of a class is run", () => {
  let reads = 0;
  /** @checked */
  class Vector {
    constructor(readonly x: number) {}
    times({ x }: Vector): Vector {
      return new Vector(this.x * x);
    }
    get negated(): Vector {
      reads++;
      return this.times(new Vector(-1));
    }
  }
  assert.deepEqual([new Vector(2).negated.x, reads], [-2, 1]);
});
