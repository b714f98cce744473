import { adapt, adapter, coerce, extend, fromFunction, partial } from "quacks";
import type { Row } from "../row.js";
import { counting, eight, fail, number, Sums, wrapAdder } from "../wrapping.js";
import type { Adder } from "../wrapping.js";

class Legacy {
  plus(a: number, b: number): number {
    return a + b;
  }
}

function renaming(source: Legacy): Adder {
  return { add: (a, b) => number(source.plus(number(a), number(b))) };
}

function adding(name: string, view: () => Adder, wrapper: () => Adder): Row<number> {
  const [views, wrappers] = [eight(view), eight(wrapper)];
  return { name, ...counting, quacks: (id) => views[id & 7].add(id, 1), hand: (id) => wrappers[id & 7].add(id, 1) };
}

const add = (a: number, b: number): number => a + b;
const fromLegacy = adapter<Legacy, Adder>({ add: (self, a, b) => self.plus(a, b) });
const renamed = (): Adder => renaming(new Legacy());
const given = (): Adder => wrapAdder({ add });

/** Like a partial, it sees each write of a function, and yet shows a spy a data property. That takes a Proxy. */
function writable(): Adder {
  const source = { add };
  return new Proxy(wrapAdder(source), {
    set: (_target, key, value) => Reflect.set(source, key, typeof value === "function" ? value : fail()),
  });
}

export const rows: Row<number>[] = [
  adding("a renamed method", () => adapt<Adder>(new Legacy(), { rename: { add: "plus" } }), renamed),
  adding("a mapped method", () => fromLegacy(new Legacy()), renamed),
  adding(
    "a delegate",
    () => adapt<Adder>({}, { delegates: [new Sums()] }),
    () => wrapAdder(new Sums()),
  ),
  adding("extend", () => extend<Adder>({}, { add }), given),
  adding("fromFunction", () => fromFunction<Adder>(add), given),
  adding("partial", () => partial<Adder>({ add }), writable),
  adding(
    "a view of a wider view",
    () => coerce<Adder>(coerce<Adder & { toFixed(): string }>(Object.assign(new Sums(), { toFixed: () => "" }))),
    () => wrapAdder(wrapAdder(new Sums())),
  ),
];
