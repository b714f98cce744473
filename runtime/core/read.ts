import { link, wellKnownSymbol } from "./link.js";
import type { EmittedShape } from "./shape.js";
import type { Type } from "./type.js";
import { checks } from "./features.js";
import { fits } from "./fits.js";
import { isViewOf } from "./marks.js";
import { assertReadable } from "./readable.js";
import { has } from "./reflect.js";
import { glance } from "./rules.js";

/** Each copy of the runtime keeps its own reading of a shape. */
const LOADED = /* @__PURE__ */ Symbol();

type Loadable = EmittedShape & { [LOADED]?: Type };

/** The type that a shape stands for. `entry` is the function that the user called. */
export function readShape(shape: unknown, entry: unknown): Type {
  // A `Shape` is opaque to its users; `readAnew` makes sure that this is what it holds.
  const emitted = shape as Loadable | undefined;
  return emitted?.[LOADED] ?? readAnew(emitted, entry);
}

function readAnew(shape: Loadable | undefined, entry: unknown): Type {
  assertReadable(shape, entry);
  return (shape[LOADED] = shape.inputs ? checks.instantiate(shape, entry) : compile(shape, link(shape.types)));
}

/** Gives a shape's linked types their fast path, and returns the first. */
export function compile(shape: EmittedShape, types: Type[]): Type {
  const { agrees, isModifier } = checks;
  const fast = shape.fast?.(
    { fits, glance, isViewOf, agrees, has, isModifier, isArray: Array.isArray, symbol: wellKnownSymbol },
    types,
  );
  // A table is never empty.
  return types.map((type, index) => Object.assign(type, fast?.[index]))[0] as Type;
}
