import { coerce } from "quacks";
import type { Row } from "../row.js";
import { counting, eight, fail, number, once } from "../wrapping.js";

type Visit = (item: number) => number;

interface Methods {
  each(visit: Visit, item: number): number;
  chain(id: number): Methods;
  watch(id: number): () => void;
  total(...items: number[]): number;
  pad(id: number, width?: number): number;
  isNumber(value: unknown, id: number): value is number;
  keyed<Key extends "a" | "b">(key: Key, value: { a: number; b: string }[Key]): number;
  load(id: number): Promise<number>;
}

interface Properties {
  size: number;
  point: { x: number };
  here?: number;
  gone?: number;
  touch(): void;
}

interface Functions {
  held: Visit;
  maybe?(item: number): number;
}

interface Counts {
  [name: string]: Visit;
}

class Source implements Methods, Properties, Functions {
  size = 1;
  point = { x: 1 };
  here = 1;
  held = (item: number): number => item;
  each(visit: Visit, item: number): number {
    return visit(item);
  }
  watch(): () => void {
    return () => {};
  }
  chain(): this {
    return this;
  }
  total(...items: number[]): number {
    return items.length;
  }
  pad(id: number): number {
    return id;
  }
  isNumber(value: unknown): value is number {
    return typeof value === "number";
  }
  keyed(): number {
    return 1;
  }
  load(id: number): Promise<number> {
    return Promise.resolve(id);
  }
  touch(): void {}
  maybe(item: number): number {
    return item;
  }
}

const optional = (value: unknown): number | undefined => (value === undefined ? value : number(value));
const checking = (visit: Visit): Visit => {
  return (item) => number(visit(number(item)));
};

/** Like a view's wrapper, it keeps the callback's name, length and properties, live. That takes a Proxy. */
function checkingFaithfully(visit: Visit): Visit {
  return new Proxy(visit, { apply: (_visit, _receiver, [item]) => number(visit(number(item))) });
}

function wrapMethods(source: Methods, wrap = once(checking)): Methods {
  const wrapper: Methods = {
    each: (visit, item) => number(source.each(typeof visit === "function" ? wrap(visit) : fail(), number(item))),
    chain: (id) => (source.chain(number(id)) === source ? wrapper : fail()),
    watch(id) {
      const stop = source.watch(number(id));
      return typeof stop === "function" ? stop : fail();
    },
    total: (...items) => (items.forEach(number), number(source.total(...items))),
    pad: (id, width) => number(source.pad(number(id), optional(width))),
    isNumber(value, id): value is number {
      const result: unknown = source.isNumber(value, number(id));
      return result === false || (result === true && typeof value === "number") ? result : fail();
    },
    keyed: (key, value) =>
      (key === "a" ? typeof value === "number" : key === "b" && typeof value === "string")
        ? number(source.keyed(key, value))
        : fail(),
    load: (id) => source.load(number(id)).then(number),
  };
  return wrapper;
}

class WrappedProperties {
  constructor(readonly source: Properties) {}
  get size(): number {
    return number(this.source.size);
  }
  set size(value) {
    this.source.size = number(value);
  }
  get point(): { x: number } {
    const { point } = this.source;
    return typeof point?.x === "number" ? point : fail();
  }
  get here(): number | undefined {
    return optional(this.source.here);
  }
  get gone(): number | undefined {
    return optional(this.source.gone);
  }
}

/** Like a view, it has no `gone` for `in` to find, and yet shows one that its source gains. That takes a Proxy. */
function wrapAbsent(source: Properties): Pick<Properties, "gone"> {
  return Object.create(new Proxy({}, { get: (_target, key) => (key === "gone" ? optional(source.gone) : undefined) }));
}

function wrapFunctions(source: Functions): Functions {
  const held: Visit = (item) => number(source.held(number(item)));
  const maybe: Visit = (item) => number(source.maybe?.(number(item)));
  return { held, maybe };
}

/** Like a view, it sees each write of a function, and yet shows a spy a data property. That takes a Proxy. */
function wrapWritable(source: Functions): Functions {
  return new Proxy(wrapFunctions(source), {
    set: (_target, key, value) => Reflect.set(source, key, typeof value === "function" ? value : fail()),
  });
}

function wrapCounts(source: Counts): Counts {
  const wrap = once(checking);
  return new Proxy(source, {
    get: (_source, key: string) => (typeof source[key] === "function" ? wrap(source[key]) : fail()),
  });
}

const visit: Visit = (item) => item;
const methods = eight(() => coerce<Methods>(new Source()));
const methodsByHand = eight(() => wrapMethods(new Source()));
const faithful = eight(() => wrapMethods(new Source(), once(checkingFaithfully)));
const functions = eight(() => coerce<Functions>(new Source()));
const functionsByHand = eight(() => wrapFunctions(new Source()));
const writable = eight(() => wrapWritable(new Source()));
const callables = eight(() => coerce<Visit>((item: number) => item));
const callablesByHand = eight(() => checking((item) => item));
const counts = eight(() => coerce<Counts>({ visit }));
const countsByHand = eight(() => wrapCounts({ visit }));

const calls: Row<number>[] = [
  {
    name: "a callback",
    ...counting,
    quacks: (id) => methods[id & 7].each(visit, id),
    hand: (id) => faithful[id & 7].each(visit, id),
  },
  {
    name: "a callback, against no Proxy",
    ...counting,
    quacks: (id) => methods[id & 7].each(visit, id),
    hand: (id) => methodsByHand[id & 7].each(visit, id),
  },
  {
    name: "a new callback",
    ...counting,
    quacks: (id) => methods[id & 7].each((item) => item + id, id),
    hand: (id) => methodsByHand[id & 7].each((item) => item + id, id),
  },
  {
    name: "a method that returns this",
    ...counting,
    quacks: (id) => methods[id & 7].chain(id),
    hand: (id) => methodsByHand[id & 7].chain(id),
  },
  {
    name: "a method that returns a function",
    ...counting,
    quacks: (id) => methods[id & 7].watch(id),
    hand: (id) => methodsByHand[id & 7].watch(id),
  },
  {
    name: "a rest parameter",
    ...counting,
    quacks: (id) => methods[id & 7].total(1, id, 3),
    hand: (id) => methodsByHand[id & 7].total(1, id, 3),
  },
  {
    name: "an optional parameter",
    ...counting,
    quacks: (id) => methods[id & 7].pad(id),
    hand: (id) => methodsByHand[id & 7].pad(id),
  },
  {
    name: "a type guard",
    ...counting,
    quacks: (id) => methods[id & 7].isNumber(id, id),
    hand: (id) => methodsByHand[id & 7].isNumber(id, id),
  },
  {
    name: "a keyed generic",
    ...counting,
    quacks: (id) => methods[id & 7].keyed("a", id),
    hand: (id) => methodsByHand[id & 7].keyed("a", id),
  },
  {
    name: "a promise",
    ...counting,
    isAsync: true,
    quacks: (id) => methods[id & 7].load(id),
    hand: (id) => methodsByHand[id & 7].load(id),
  },
  {
    name: "a function as T",
    ...counting,
    quacks: (id) => callables[id & 7](id),
    hand: (id) => callablesByHand[id & 7](id),
  },
  {
    name: "a function property",
    ...counting,
    quacks: (id) => functions[id & 7].held(id),
    hand: (id) => writable[id & 7].held(id),
  },
  {
    name: "a function property, against no Proxy",
    ...counting,
    quacks: (id) => functions[id & 7].held(id),
    hand: (id) => functionsByHand[id & 7].held(id),
  },
  {
    name: "an optional method",
    ...counting,
    quacks: (id) => functions[id & 7].maybe?.(id),
    hand: (id) => writable[id & 7].maybe?.(id),
  },
  {
    name: "an index signature",
    ...counting,
    quacks: (id) => counts[id & 7].visit(id),
    hand: (id) => countsByHand[id & 7].visit(id),
  },
];

interface Sides {
  view: Properties;
  wrapper: WrappedProperties;
  absent: Pick<Properties, "gone">;
}

function sidesOf(later?: object): Sides {
  const source = new Source();
  const sides = {
    view: coerce<Properties>(source),
    wrapper: new WrappedProperties(source),
    absent: wrapAbsent(source),
  };
  Object.assign(source, later);
  return sides;
}

const reading = { make: () => sidesOf(), misuse: sidesOf({ size: "", point: {}, here: "", gone: "" }) };

const properties: Row<Sides>[] = [
  { name: "a read", ...reading, quacks: ({ view }) => view.size, hand: ({ wrapper }) => wrapper.size },
  {
    name: "a read and a write",
    ...reading,
    quacks: ({ view }) => (view.size ^= 1),
    hand: ({ wrapper }) => (wrapper.size ^= 1),
  },
  { name: "a read of an object", ...reading, quacks: ({ view }) => view.point, hand: ({ wrapper }) => wrapper.point },
  { name: "an optional property", ...reading, quacks: ({ view }) => view.here, hand: ({ wrapper }) => wrapper.here },
  { name: "an absent property", ...reading, quacks: ({ view }) => view.gone, hand: ({ absent }) => absent.gone },
  {
    name: "an absent property, against no Proxy",
    ...reading,
    quacks: ({ view }) => view.gone,
    hand: ({ wrapper }) => wrapper.gone,
  },
];

export const rows: Row[] = [...calls, ...properties];
