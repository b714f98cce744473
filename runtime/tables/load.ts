import { assertReadable } from "../core/readable.js";
import type { EmittedShape } from "../core/shape.js";
import type { Type } from "../core/type.js";
import { addFastPath } from "./fast-path.js";
import { instantiate } from "./generics.js";
import { loadTable } from "./rules.js";

// A shape that is passed around as a value is a table of data, in any format. It may reach any function and any copy of
// the runtime, so it imports nothing, and whoever loads it brings the rules of every kind.

/** Each copy of the runtime keeps its own reading of a shape. */
const LOADED = /* @__PURE__ */ Symbol();

type Loadable = EmittedShape & { [LOADED]?: Type };

/** The type that a shape stands for. `entry` is the function that the user called. */
export function load(shape: unknown, entry: unknown): Type {
  // A `Shape` is opaque to its users; `loadAnew` makes sure that this is what it holds.
  const emitted = shape as Loadable | undefined;
  return emitted?.[LOADED] ?? loadAnew(emitted, entry);
}

function loadAnew(shape: Loadable | undefined, entry: unknown): Type {
  assertReadable(shape, entry);
  const inputs = shape.inputs?.map((input) => load(input, entry));
  return (shape[LOADED] = inputs ? instantiate(shape, inputs) : addFastPath(shape, loadTable(shape.types)));
}
