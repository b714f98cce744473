import { fail, isOrder, number } from "./hand.js";
import type { Contender, Order, Receipt, Shop } from "./subject.js";

/** The class of `checked.ts`, with the checks written out. */
class Till {
  constructor(private readonly source: Shop) {}
  add$(a: number, b: number): number {
    return number(this.source.add$(number(a), number(b)));
  }
  place$(order: Order): Receipt {
    const receipt = this.source.place$(isOrder(order) ? order : fail());
    return receipt != null && typeof receipt.id$ === "number" ? receipt : fail();
  }
}

export const contender: Contender = { till: (source) => new Till(source) };
