import { z } from "zod";
import type { Contender } from "./subject.js";

const Order = z.object({
  id$: z.number(),
  tags$: z.array(z.string()),
  ship$: z.object({ zip$: z.string(), city$: z.string() }),
  lines$: z.array(z.object({ sku$: z.string(), count$: z.number() })),
});
const add = z.function({ input: [z.number(), z.number()], output: z.number() });
const place = z.function({ input: [Order], output: z.object({ id$: z.number() }) });
const name = z.function({ input: [z.number()], output: z.string() });
const has = z.function({ input: [z.string()], output: z.boolean() });
const log = z.function({ input: [z.string()], output: z.void() });
const numeric = z.function({ input: [z.number()], output: z.number() });
const each = z.function({ input: [numeric], output: z.number() });

export const contender: Contender = {
  shop: (source) => ({
    add$: add.implement((a, b) => source.add$(a, b)),
    place$: place.implement((order) => source.place$(order)),
    name$: name.implement((id) => source.name$(id)),
    has$: has.implement((sku) => source.has$(sku)),
    log$: log.implement((text) => source.log$(text)),
  }),
  isOrder: (value) => Order.safeParse(value).success,
  async: (source) => ({ load$: numeric.implementAsync((id) => source.load$(id)) }),
  callback: (source) => ({ each$: each.implement((visit) => source.each$(visit)) }),
  adapted: (source) => ({ add$: add.implement((a, b) => source.plus$(a, b)) }),
};
