import { defineClass, makeOrder } from "./subject.js";
import type { Contender, Source } from "./subject.js";

export const OPERATIONS = 1024;

export interface Workload {
  /** Does the work `OPERATIONS` times. */
  run(): unknown;
  /** Must throw or reject, or the contender is not checking. */
  misuse(): unknown;
}

/** A value of the wrong type for every parameter here. */
const WRONG = null as never;

/** Eight objects, of one class or of eight. */
function sources(classes: number): Source[] {
  const defined = Array.from({ length: classes }, defineClass);
  return Array.from({ length: 8 }, (_, index) => new defined[index % classes]());
}

const orders = Array.from({ length: 8 }, (_, id) => makeOrder(id));
const broken = orders.map((order) => ({ ...order, lines$: [order.lines$[0], { sku$: "t", count$: "2" }] }));

/** Results are kept, so that the engine cannot drop the work. */
export const kept: unknown[] = Array(8).fill(undefined);

function verdicts(isOrder: (value: unknown) => boolean, values: unknown[]): Workload {
  return {
    run() {
      let count = 0;
      for (let i = 0; i < OPERATIONS; i++) if (isOrder(values[i & 7])) count++;
      return count;
    },
    misuse() {
      if (isOrder(orders[0]) && !isOrder(broken[0])) throw new TypeError("refused");
    },
  };
}

// Each loop is written out, because a shared one would call its body through a megamorphic site.
export const workloads: Record<string, (contender: Contender, classes: number) => Workload | undefined> = {
  "scalar call"({ shop, till = shop }, classes) {
    const views = till && sources(classes).map(till);
    return (
      views && {
        run() {
          let sum = 0;
          for (let i = 0; i < OPERATIONS; i++) sum += views[i & 7].add$(i, 1);
          return sum;
        },
        misuse: () => views[0].add$(1, WRONG),
      }
    );
  },
  "nested call"({ shop, till = shop }, classes) {
    const views = till && sources(classes).map(till);
    return (
      views && {
        run() {
          let sum = 0;
          for (let i = 0; i < OPERATIONS; i++) sum += views[i & 7].place$(orders[i & 7]).id$;
          return sum;
        },
        misuse: () => views[0].place$({ ...orders[0], lines$: [{ sku$: WRONG, count$: 1 }] }),
      }
    );
  },
  "make a view"({ shop }, classes) {
    const all = sources(classes);
    return (
      shop && {
        run() {
          for (let i = 0; i < OPERATIONS; i++) kept[i & 7] = shop(all[i & 7]);
        },
        misuse: () => shop(all[0]).has$(WRONG),
      }
    );
  },
  "data, hit": ({ isOrder }) => isOrder && verdicts(isOrder, orders),
  "data, miss": ({ isOrder }) => isOrder && verdicts(isOrder, broken),
  "async call"({ async }, classes) {
    const views = async && sources(classes).map(async);
    return (
      views && {
        async run() {
          for (let i = 0; i < OPERATIONS; i++) await views[i & 7].load$(i);
        },
        misuse: () => async(Object.assign(sources(1)[0], { load$: () => Promise.resolve(WRONG) })).load$(1),
      }
    );
  },
  "call with a callback"({ callback }, classes) {
    const views = callback && sources(classes).map(callback);
    const visit = (item: number): number => item;
    return (
      views && {
        run() {
          let sum = 0;
          for (let i = 0; i < OPERATIONS; i++) sum += views[i & 7].each$(visit);
          return sum;
        },
        misuse: () => views[0].each$(() => WRONG),
      }
    );
  },
  "call with a new callback"({ callback }, classes) {
    const views = callback && sources(classes).map(callback);
    return (
      views && {
        run() {
          let sum = 0;
          for (let i = 0; i < OPERATIONS; i++) sum += views[i & 7].each$((item) => item + i);
          return sum;
        },
        misuse: () => views[0].each$(() => WRONG),
      }
    );
  },
  "overloaded call"({ overloads }, classes) {
    const views = overloads && sources(classes).map(overloads);
    return (
      views && {
        run() {
          let sum = 0;
          for (let i = 0; i < OPERATIONS; i++) sum += views[i & 7].flip$(i).length;
          return sum;
        },
        misuse: () => views[0].flip$(WRONG),
      }
    );
  },
  "property read"({ property }, classes) {
    const all = sources(classes);
    const views = property && all.map(property);
    return (
      views && {
        run() {
          let sum = 0;
          for (let i = 0; i < OPERATIONS; i++) sum += views[i & 7].size$;
          return sum;
        },
        misuse() {
          all[0].size$ = WRONG;
          return views[0].size$;
        },
      }
    );
  },
  "adapted call"({ adapted }, classes) {
    const views = adapted && sources(classes).map(adapted);
    return (
      views && {
        run() {
          let sum = 0;
          for (let i = 0; i < OPERATIONS; i++) sum += views[i & 7].add$(i, 1);
          return sum;
        },
        misuse: () => views[0].add$(1, WRONG),
      }
    );
  },
};

/** How many bytes one view keeps alive. */
export function bytesPerView({ shop }: Contender, collect: () => void): number | undefined {
  if (!shop) return undefined;
  const [source] = sources(1);
  const views: unknown[] = Array(50_000).fill(shop(source));
  collect();
  const before = process.memoryUsage().heapUsed;
  for (let i = 0; i < views.length; i++) views[i] = shop(source);
  collect();
  return (process.memoryUsage().heapUsed - before) / views.length;
}
