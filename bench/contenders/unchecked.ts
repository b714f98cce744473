import type { Contender } from "./subject.js";

export const contender: Contender = {
  shop: (source) => source,
  async: (source) => source,
  callback: (source) => source,
  overloads: (source) => source,
  property: (source) => source,
};
