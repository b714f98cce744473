import type { Arbitrary, Random, Value } from "fast-check";
import { fits } from "../../core/fits.js";
import type { Literal } from "../../core/format.js";
import type { Type } from "../../core/type.js";
import { printConstraint } from "../../core/constraints.js";
import { constraintsOf, scalarsOf } from "../../solve/scalars.js";
import { decideBy, findPlainest, plainerThan, tryOnce } from "../../solve/search.js";
import type { Decide, Found } from "../../solve/search.js";
import { custom, shrinkable } from "./combinators.js";
import type { Maker } from "./maker.js";
import { printPrimitive } from "./recipe.js";
import type { Recipe, Scene } from "./recipe.js";

const TRIES = 20;

export function decisionsFrom({ options }: Maker, random: Random): Decide {
  return decideBy(() => random.nextDouble(), options.isCareful);
}

export function unmet(maker: Maker, type: Type): Arbitrary<never> {
  const tags = constraintsOf(type)
    .flatMap((each) => Object.entries(each))
    .map(([name, value]) => printConstraint(name, value));
  return maker.none(type, `no value was found that meets ${tags.join(", ")}`);
}

/** Numbers and strings that meet their type's constraints. */
export function constrainedScalars(maker: Maker, type: Type): Arbitrary<Recipe> | undefined {
  const build = scalarsOf(type, (value) => fits(value, type));
  if (!build) return undefined;
  const plainest = findPlainest(build);
  if (!plainest) return unmet(maker, type);
  const hold = (found: Found<Literal>): Value<Recipe> =>
    shrinkable(recipeOf(found.value, type), function* () {
      if (found.value === plainest.value) return;
      yield hold(plainest);
      for (const plainer of plainerThan(build, found)) yield hold(plainer);
    });
  return custom((random) => {
    let found: Found<Literal> | undefined;
    for (let tries = 0; !found && tries < TRIES; tries++) found = tryOnce(build, decisionsFrom(maker, random));
    return hold(found ?? plainest);
  });
}

function recipeOf(value: Literal, type: Type): Recipe {
  const make = (scene: Scene): unknown => {
    const swapped = scene.swap?.(value) ?? value;
    return swapped === value || fits(swapped, type) ? swapped : value;
  };
  return { make, print: (scene) => printPrimitive(make(scene)) };
}
