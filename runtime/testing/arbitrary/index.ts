import type { Arbitrary } from "fast-check";
import { thrownAt } from "../../core/errors.js";
import { printType } from "../../core/print.js";
import { optionsIn } from "../../core/shape.js";
import type { Shape, ShapeFor } from "../../core/shape.js";
import type { Type } from "../../core/type.js";
import { load } from "../../tables/load.js";
import { draw, randomOf, tryTo } from "./combinators.js";
import { createMaker } from "./create.js";
import { Unmakeable } from "./recipe.js";
import { seedFrom } from "./seed.js";

const arbitraries = /* @__PURE__ */ new WeakMap<Type, Arbitrary<unknown>>();

/** Throws a `TypeError`, with the path, for a type that has no value that can be made. */
export function arbitraryOf(type: Type, entry: unknown = arbitraryOf): Arbitrary<unknown> {
  const values = arbitraries.get(type) ?? createArbitrary(type, entry);
  arbitraries.set(type, values);
  return values;
}

function createArbitrary(type: Type, entry: unknown): Arbitrary<unknown> {
  let refusal = "";
  for (const mayLoop of [false, true]) {
    const recipes = createMaker({ mayLoop }).of(type);
    const trial = tryTo(() => draw(recipes, randomOf(0)));
    if (!(trial instanceof Unmakeable)) return recipes.map((recipe) => recipe.make({}));
    const place = trial.path && ` at ${trial.path.replace(/^\./, "")}, which is ${printType(trial.type)}`;
    refusal = `No value of ${printType(type)} can be made${place}: ${trial.reason}.`;
  }
  const fix = "Leave that part out of the type, as with Omit, and supply it yourself.";
  throw thrownAt(entry, new TypeError(`${refusal} ${fix}`));
}

export function sampleOf(type: Type, seed?: number, entry: unknown = sampleOf): unknown {
  return draw(arbitraryOf(type, entry), randomOf(seedFrom(seed, entry))).value;
}

/**
 * A fast-check arbitrary whose values all fit `T`. They shrink, and favour edges.
 *
 * @example
 * fc.assert(fc.property(arbitrary<Order>(), (order) => total(order) >= 0));
 */
export function arbitrary<T>(shape?: ShapeFor<T>): Arbitrary<T> {
  // Its values fit the type that the shape stands for.
  return arbitraryOf(load(shape, arbitrary), arbitrary) as Arbitrary<T>;
}

/**
 * One value that fits `T`, the same for the same seed.
 *
 * @example
 * const admin = { ...sample<User>({ seed: 1 }), role: "admin" };
 */
export function sample<T>(options?: { seed?: number } | Shape<T>, shape?: ShapeFor<T>): T {
  // As in `arbitrary`.
  return sampleOf(load(shape ?? options, sample), optionsIn(options)?.seed, sample) as T;
}
