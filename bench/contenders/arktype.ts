import { type } from "arktype";
import type { Contender } from "./subject.js";

const Order = type({
  id$: "number",
  tags$: "string[]",
  ship$: { zip$: "string", city$: "string" },
  lines$: type({ sku$: "string", count$: "number" }).array(),
});
const add = type.fn("number", "number", ":", "number");
const place = type.fn(Order, ":", { id$: "number" });
const name = type.fn("number", ":", "string");
const has = type.fn("string", ":", "boolean");
const log = type.fn("string");

export const contender: Contender = {
  shop: (source) => ({
    add$: add((a, b) => source.add$(a, b)),
    place$: place((order) => source.place$(order)),
    name$: name((id) => source.name$(id)),
    has$: has((sku) => source.has$(sku)),
    log$: log((text) => source.log$(text)),
  }),
  isOrder: Order.allows,
  adapted: (source) => ({ add$: add((a, b) => source.plus$(a, b)) }),
};
