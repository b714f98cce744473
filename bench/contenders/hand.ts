import type { Contender, Extras, Order } from "./subject.js";

type Visit = (item: number) => number;

export function fail(): never {
  throw new TypeError("wrong");
}

export function isOrder(value: unknown): boolean {
  // Everything that is read from it is checked.
  const order = value as Order | null | undefined;
  if (order == null || typeof order.id$ !== "number") return false;
  const { tags$, ship$, lines$ } = order;
  if (!Array.isArray(tags$)) return false;
  for (let i = 0; i < tags$.length; i++) if (typeof tags$[i] !== "string") return false;
  if (ship$ == null || typeof ship$.zip$ !== "string" || typeof ship$.city$ !== "string" || !Array.isArray(lines$))
    return false;
  for (let i = 0; i < lines$.length; i++) {
    const line = lines$[i];
    if (line == null || typeof line.sku$ !== "string" || typeof line.count$ !== "number") return false;
  }
  return true;
}

export const number = (value: number): number => (typeof value === "number" ? value : fail());
const string = (value: string): string => (typeof value === "string" ? value : fail());

export const contender: Contender = {
  shop: (source) => ({
    add$: (a, b) => number(source.add$(number(a), number(b))),
    place$(order) {
      const receipt = source.place$(isOrder(order) ? order : fail());
      return receipt != null && typeof receipt.id$ === "number" ? receipt : fail();
    },
    name$: (id) => string(source.name$(number(id))),
    has$(sku) {
      const result = source.has$(string(sku));
      return typeof result === "boolean" ? result : fail();
    },
    log$: (text) => source.log$(string(text)),
  }),
  isOrder,
  async: (source) => ({ load$: (id) => source.load$(number(id)).then(number) }),
  callback(source) {
    // One wrapper for each callback, or `off(f)` would not find what `on(f)` stored.
    const wrappers = new WeakMap<Visit, Visit>();
    const wrap = (visit: Visit): Visit => {
      let wrapper = wrappers.get(visit);
      if (!wrapper) wrappers.set(visit, (wrapper = (item) => number(visit(number(item)))));
      return wrapper;
    };
    return { each$: (visit) => number(typeof visit === "function" ? source.each$(wrap(visit)) : fail()) };
  },
  overloads: (source) => ({
    // An arrow function cannot be declared with overloads.
    flip$: ((value: string | number) =>
      typeof value === "string" ? number(source.flip$(value)) : string(source.flip$(number(value)))) as Extras["flip$"],
  }),
  property: (source) => ({
    get size$() {
      return number(source.size$);
    },
  }),
  adapted: (source) => ({ add$: (a, b) => number(source.plus$(number(a), number(b))) }),
};
