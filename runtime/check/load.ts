import { FORMAT } from "../descriptor/format.js";
import { link, wellKnownSymbol } from "../descriptor/link.js";
import type { EmittedShape } from "../descriptor/shape.js";
import type { Type } from "../descriptor/type.js";
import { SetupError, thrownAt } from "../errors.js";
import { fits } from "./fits.js";
import { isViewOf } from "./marks.js";
import { agrees } from "./signed.js";
import { has } from "./values.js";

/** Each copy of the runtime keeps its own reading of a shape. */
const LOADED = /* @__PURE__ */ Symbol();

type Loadable = EmittedShape & { [LOADED]?: Type };

/** One step for each input of a generic shape, so that `Repo<Duck>` is linked once. */
interface Instances {
  type?: Type;
  next: WeakMap<object, Instances>;
}

const instances: Instances = { next: /* @__PURE__ */ new WeakMap() };

/** The type that a shape stands for. `entry` is the function that the user called. */
export function load(shape: unknown, entry: unknown): Type {
  // A `Shape` is opaque to its users; `loadAnew` makes sure that this is what it holds.
  const emitted = shape as Loadable | undefined;
  return emitted?.[LOADED] ?? loadAnew(emitted, entry);
}

function loadAnew(shape: Loadable | undefined, entry: unknown): Type {
  if (shape?.quacks !== FORMAT) {
    const message =
      typeof shape?.quacks === "number"
        ? `This code was compiled to descriptor format ${shape.quacks}, and this runtime reads format ${FORMAT}. Upgrade quacks.`
        : "This call has no shape, because the quacks transformer did not see it. Build with `quacks build`, " +
          "or run `npx quacks init` to set up your build tool. Call the function directly, with a type " +
          "argument, and give the same to any function of yours that passes a Shape on.";
    throw thrownAt(entry, new SetupError(message));
  }
  const inputs = shape.inputs?.map((input) => load(input, entry)) ?? [];
  let found = instances;
  for (const step of [shape.types, ...inputs]) {
    const next = found.next.get(step) ?? { next: new WeakMap() };
    found.next.set(step, next);
    found = next;
  }
  return (shape[LOADED] = found.type ??= compile(shape, inputs));
}

function compile(shape: EmittedShape, inputs: Type[]): Type {
  const types = link(shape.types, inputs);
  const fast = shape.fast?.({ fits, isViewOf, agrees, has, isArray: Array.isArray, symbol: wellKnownSymbol }, types);
  // A table is never empty.
  return types.map((type, index) => Object.assign(type, fast?.[index]))[0] as Type;
}
