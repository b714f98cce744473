import { adapt, coerce, quacksLike } from "quacks";
import type { Contender, Extras, Order, Shop } from "./subject.js";

export const contender: Contender = {
  shop: (source) => coerce<Shop>(source),
  isOrder: (value) => quacksLike<Order>(value),
  async: (source) => coerce<Extras>(source),
  callback: (source) => coerce<Extras>(source),
  overloads: (source) => coerce<Extras>(source),
  property: (source) => coerce<Extras>(source),
  adapted: (source) => adapt<Pick<Shop, "add$">>(source, { rename: { add$: "plus$" } }),
};
