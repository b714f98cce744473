import { FORMAT, SIGNED_CLASSES } from "../../runtime/core/format.js";
import type { Descriptor } from "../../runtime/core/format.js";
import type { Type } from "../../runtime/core/type.js";
import { emitFastPath } from "./fast-path.js";
import type { Helpers } from "./helpers.js";
import { emitInstances, isInput, linkOpen } from "./inputs.js";
import { literal } from "./literal.js";
import { withPlainest } from "./plainest/index.js";
import { Predicates } from "./predicates.js";
import type { Additions } from "./predicates.js";
import { countsSteps } from "./reach.js";
import type { Use } from "./writer.js";

// A shape as a table of data, with its fast path beside it. It imports nothing, so it serves where the shape is passed on
// as a value: to somebody's generic function, to any function that is not called directly, and for a signed class.

export interface TableSource {
  descriptor: Descriptor;
  inputs?: number;
  fields?: string[];
  /** Absent where there is to be no fast path. */
  use?: Use | undefined;
}

/** Adds a helper that returns a shape, building it on first use, and gives its name. */
export function emitTable({ descriptor, inputs = 0, fields, use }: TableSource, helpers: Helpers): string {
  const types = literal(withPlainest(descriptor));
  const extras = (fields ? `,fields:${literal(fields)}` : "") + emitFastField(descriptor, use);
  const parameters = Array.from({ length: inputs }, (_, index) => `i${index}`);
  return helpers.add(
    () => extras,
    (name) => {
      const generic = `{quacks:${FORMAT},types:${name}.made||(${name}.made=${types}),inputs:[${parameters.join()}]${extras}}`;
      const body = inputs
        ? emitInstances(name, parameters, generic)
        : `return ${name}.made||(${name}.made={quacks:${FORMAT},types:${types}${extras}})`;
      return `function ${name}(${parameters.join()}){${body}}`;
    },
  );
}

/** The field `fast` of a shape, if it has anything to hold. In its text, `k` is the runtime's kit and `t` the table. */
function emitFastField(descriptor: Descriptor, use: Use | undefined): string {
  const types = linkOpen(descriptor);
  const [root] = types;
  const places = new Map(types.map((type, index) => [type, index]));
  const predicates = new Predicates(
    { kit: "k", locate: (type) => `t[${places.get(type)}]`, identify: (type) => type },
    types,
  );
  const additions: Additions =
    root && use ? predicates.withTestsOfLongParts(emitFastPath(root, types, use, predicates)) : new Map<Type, never>();
  const tested = root && additions.get(root);
  if (root && tested?.test) Object.assign(tested, countsSteps(root) ? { countsSteps: "true" } : { steps: "0" });
  // The interpreter has no code for constraints, so their checks are there even without a fast path.
  for (const type of types.filter((each) => each.constraints))
    additions.set(type, { ...additions.get(type), breaks: predicates.constraints.breaks(type) });
  const entries = [...additions].flatMap(([type, fields]) => {
    const texts = Object.entries(fields).map(([name, text]) => `${name}:${text}`);
    // An input's type belongs to another shape.
    return texts.length && !isInput(type) ? `${places.get(type)}:{${texts.join()}}` : [];
  });
  return entries.length ? `,fast:function(k,t){"use strict";${predicates.declarations}return{${entries.join()}}}` : "";
}

/** Adds the helper that enters a class in the table of signed ones, and gives its name. */
export function emitSigning(helpers: Helpers): string {
  const body =
    `var g=globalThis,key=g.Symbol.for(${literal(SIGNED_CLASSES)});` +
    "if(c&&c.prototype)(g[key]||(g[key]=new g.WeakMap())).set(c.prototype,shape)";
  return helpers.refer(SIGN, () => `function ${SIGN}(c,shape){${body}}`);
}

export const SIGN = "__quacks_sign";
