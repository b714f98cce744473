import type { Contender, Order, Receipt, Shop } from "./subject.js";

class Till {
  constructor(private readonly source: Shop) {}
  /** @checked */
  add$(a: number, b: number): number {
    return this.source.add$(a, b);
  }
  /** @checked */
  place$(order: Order): Receipt {
    return this.source.place$(order);
  }
}

export const contender: Contender = { till: (source) => new Till(source) };
