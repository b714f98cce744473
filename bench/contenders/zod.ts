import { z } from "zod";
import type { Contender } from "./subject.js";

/** Without `strict`, a schema that zod cannot compile would be timed uncompiled, and nothing would say so. */
const compile = <Schema extends z.ZodType>(schema: Schema): Schema => z.compile(schema, { strict: true });

const Order = compile(
  z.object({
    id$: z.number(),
    tags$: z.array(z.string()),
    ship$: z.object({ zip$: z.string(), city$: z.string() }),
    lines$: z.array(z.object({ sku$: z.string(), count$: z.number() })),
  }),
);
// A function's arguments are parsed as one tuple, so the tuple is what is compiled. A lone primitive gains nothing by it.
const oneNumber = compile(z.tuple([z.number()]));
const oneString = compile(z.tuple([z.string()]));
const add = z.function({ input: compile(z.tuple([z.number(), z.number()])), output: z.number() });
const place = z.function({ input: compile(z.tuple([Order])), output: compile(z.object({ id$: z.number() })) });
const name = z.function({ input: oneNumber, output: z.string() });
const has = z.function({ input: oneString, output: z.boolean() });
const log = z.function({ input: oneString, output: z.void() });
const numeric = z.function({ input: oneNumber, output: z.number() });
const each = z.function({ input: compile(z.tuple([numeric])), output: z.number() });
// An async parse never takes the compiled path.
const load = z.function({ input: [z.number()], output: z.number() });

export const contender: Contender = {
  shop: (source) => ({
    add$: add.implement((a, b) => source.add$(a, b)),
    place$: place.implement((order) => source.place$(order)),
    name$: name.implement((id) => source.name$(id)),
    has$: has.implement((sku) => source.has$(sku)),
    log$: log.implement((text) => source.log$(text)),
  }),
  isOrder: (value) => z.validate(Order, value),
  async: (source) => ({ load$: load.implementAsync((id) => source.load$(id)) }),
  callback: (source) => ({ each$: each.implement((visit) => source.each$(visit)) }),
  adapted: (source) => ({ add$: add.implement((a, b) => source.plus$(a, b)) }),
};
