import { enforce } from "quacks";
import type { Contender, Order, Receipt, Shop } from "./subject.js";

/** The class of `checked.ts`, without the tags. */
class Till {
  constructor(private readonly source: Shop) {}
  add$(a: number, b: number): number {
    return this.source.add$(a, b);
  }
  place$(order: Order): Receipt {
    return this.source.place$(order);
  }
}

export const contender: Contender = { till: (source) => enforce<Till>(new Till(source)) };
