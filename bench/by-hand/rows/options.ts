import { coerce } from "quacks";
import type { ViewOptions } from "quacks";
import type { Row } from "../row.js";
import { counting, eight, fail, number, once, Sums, wrapAdder } from "../wrapping.js";
import type { Adder } from "../wrapping.js";

interface Factory {
  kept(id: number): Adder;
  fresh(id: number): Adder;
  use(adder: Adder, id: number): number;
  step(id: number): (a: number) => number;
  upTo(count: number): IterableIterator<number>;
}

class Works implements Factory {
  readonly #sums = new Sums();
  readonly #step = (a: number): number => a + 1;
  kept(): Adder {
    return this.#sums;
  }
  fresh(): Adder {
    return new Sums();
  }
  use(adder: Adder, id: number): number {
    return adder.add(id, 1);
  }
  step(): (a: number) => number {
    return this.#step;
  }
  *upTo(count: number): IterableIterator<number> {
    for (let at = 0; at < count; at++) yield at;
  }
}

function wrapFactory(source: Factory): Factory {
  const [handOut, handIn] = [once(wrapAdder), once(wrapAdder)];
  const adder = (value: Adder): Adder => (typeof value?.add === "function" ? value : fail());
  const step = once((run: (a: number) => number) => (a: number) => number(run(number(a))));
  return {
    kept: (id) => handOut(adder(source.kept(number(id)))),
    fresh: (id) => handOut(adder(source.fresh(number(id)))),
    use: (given, id) => number(source.use(handIn(adder(given)), number(id))),
    step(id) {
      const result = source.step(number(id));
      return typeof result === "function" ? step(result) : fail();
    },
    *upTo(count) {
      for (const item of source.upTo(number(count))) yield number(item);
    },
  };
}

const seen = { args: 0 };
const around: NonNullable<ViewOptions["around"]> = (call, proceed) => ((seen.args += call.args.length), proceed());

function wrapAround(source: Adder, hook: typeof around): Adder {
  return {
    add(a, b) {
      const args: unknown[] = [number(a), number(b)];
      return number(hook({ member: "add", args }, (given = args) => Reflect.apply(source.add, source, given)));
    },
  };
}

function adding(name: string, views: Adder[], wrappers = eight(() => wrapAdder(new Sums()))): Row<number> {
  return { name, ...counting, quacks: (id) => views[id & 7].add(id, 1), hand: (id) => wrappers[id & 7].add(id, 1) };
}

function sum(items: Iterable<number>): number {
  let total = 0;
  for (const item of items) total += item;
  return total;
}

const adders = (options?: ViewOptions): Adder[] => eight(() => coerce<Adder>(new Sums(), options));
const views = eight(() => coerce<Factory>(new Works(), { deep: true }));
const wrappers = eight(() => wrapFactory(new Works()));
const own = new Sums();

export const rows: Row<number>[] = [
  adding("no option", adders()),
  adding("label", adders({ label: "sums" })),
  adding("onViolation", adders({ onViolation: fail })),
  adding(
    "around",
    adders({ around }),
    eight(() => wrapAround(new Sums(), around)),
  ),
  adding("deep: scalars", adders({ deep: true })),
  {
    name: "deep: a kept result, called",
    ...counting,
    quacks: (id) => views[id & 7].kept(id).add(id, 1),
    hand: (id) => wrappers[id & 7].kept(id).add(id, 1),
  },
  {
    name: "deep: a new result, called",
    ...counting,
    quacks: (id) => views[id & 7].fresh(id).add(id, 1),
    hand: (id) => wrappers[id & 7].fresh(id).add(id, 1),
  },
  {
    name: "deep: an argument, called",
    ...counting,
    quacks: (id) => views[id & 7].use(own, id),
    hand: (id) => wrappers[id & 7].use(own, id),
  },
  {
    name: "deep: a returned function, called",
    ...counting,
    quacks: (id) => views[id & 7].step(id)(id),
    hand: (id) => wrappers[id & 7].step(id)(id),
  },
  {
    name: "deep: an iterator of 16",
    make: () => 16,
    misuse: "16",
    quacks: (count) => sum(views[0].upTo(count)),
    hand: (count) => sum(wrappers[0].upTo(count)),
  },
];
