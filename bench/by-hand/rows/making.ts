import { adapt, coerce, dispatch } from "quacks";
import type { Row } from "../row.js";
import { fail, number, Sums } from "../wrapping.js";
import type { Adder } from "../wrapping.js";

interface Sized extends Adder {
  size: number;
}

interface Noted extends Adder {
  size?: number;
  note?: number;
}

interface Hooked extends Adder {
  close?(): void;
}

class Source extends Sums {
  size = 1;
  close(): void {}
}

const optional = (value: unknown): number | undefined => (value === undefined ? value : number(value));

function adder(source: Adder): Adder {
  return typeof source?.add === "function" ? { add: (a, b) => number(source.add(number(a), number(b))) } : fail();
}

// As on a view, each property is the wrapper's own, so that `Object.keys` and spread find it.

function sized(source: Sized): Sized {
  if (typeof source?.add !== "function" || typeof source.size !== "number") fail();
  return {
    add: (a, b) => number(source.add(number(a), number(b))),
    get size() {
      return number(source.size);
    },
    set size(value) {
      source.size = number(value);
    },
  };
}

function noted(source: Noted): Noted {
  const wrapper = adder(source);
  for (const key of ["size", "note"] as const) {
    if (optional(source[key]) === undefined) continue;
    Object.defineProperty(wrapper, key, {
      get: () => optional(source[key]),
      set: (value) => (source[key] = optional(value)),
      enumerable: true,
    });
  }
  return wrapper;
}

function hooked(source: Hooked): Hooked {
  const wrapper = adder(source);
  const close = (): void => source.close?.();
  if (source.close === undefined) return wrapper;
  if (typeof source.close !== "function") fail();
  return Object.defineProperty(wrapper, "close", {
    get: () => source.close && close,
    set: (value) => (source.close = value === undefined || typeof value === "function" ? value : fail()),
    enumerable: true,
  });
}

const sources = { make: () => new Source(), misuse: {} };

const ofObjects: Row<Source>[] = [
  { name: "one method", ...sources, quacks: (source) => coerce<Adder>(source), hand: adder },
  { name: "with a label", ...sources, quacks: (source) => coerce<Adder>(source, { label: "sums" }), hand: adder },
  { name: "with a property", ...sources, quacks: (source) => coerce<Sized>(source), hand: sized },
  { name: "with optional properties", ...sources, quacks: (source) => coerce<Noted>(source), hand: noted },
  { name: "with an optional method", ...sources, quacks: (source) => coerce<Hooked>(source), hand: hooked },
  {
    name: "deep",
    ...sources,
    quacks: (source) => coerce<Adder>(source, { deep: true }),
    hand: adder,
  },
  {
    name: "adapted",
    ...sources,
    quacks: (source) => adapt<{ plus(a: number, b: number): number }>(source, { rename: { plus: "add" } }),
    hand: adder,
  },
  { name: "by dispatch", ...sources, quacks: dispatch<Adder>().when<Adder>((view) => view), hand: adder },
  {
    name: "of a union",
    ...sources,
    quacks: (source) => coerce<Adder | undefined>(source),
    hand: (source) => source && adder(source),
  },
];

const ofList: Row<Source[]> = {
  name: "a list of eight",
  make: () => Array.from({ length: 8 }, () => new Source()),
  misuse: [{}],
  quacks: (list) => coerce<Adder[]>(list),
  hand: (list) => (Array.isArray(list) ? list.map(adder) : fail()),
};

export const rows: Row[] = [...ofObjects, ofList];
