import type { Arbitrary, Random } from "fast-check";
import { fits } from "../../core/fits.js";
import { attempt } from "../../core/reflect.js";
import type { Type } from "../../core/type.js";
import { choice, custom, draw, shrinkable, simplerThan, suchThat, tryTo } from "./combinators.js";
import { byKind } from "./kinds.js";
import type { Maker, MakerOptions } from "./maker.js";
import { refuse, Unmakeable } from "./recipe.js";
import type { Recipe } from "./recipe.js";

/** Past either of these, a value is finished as plainly as it can be. */
const DEEPEST = 6;
const MOST_PARTS = 300;

/** A type's arbitrary is built when it is first used, so types may refer to themselves. */
export function createMaker(options: MakerOptions): Maker {
  const known = new Map<Type, Arbitrary<Recipe>>();
  /** The types under way, outermost first. Generating is synchronous, so one list serves. */
  const trail: { type: Type; step: string }[] = [];
  let parts = 0;

  const holders = (): Type[] => trail.filter(({ step }) => step).map(({ type }) => type);
  const isSpent = (): boolean => parts > MOST_PARTS || holders().length >= DEEPEST;
  const giveUp = (type: Type, reason: string): never => refuse(type, trail.map(({ step }) => step).join(""), reason);

  const fresh = (type: Type): Arbitrary<Recipe> => {
    const isLoop = type.kind === "object" && trail.slice(0, -1).some((outer) => outer.type === type);
    if (isLoop && isSpent()) {
      if (!options.mayLoop) giveUp(type, "it must contain itself");
      return custom(() => shrinkable({ make: (scene) => scene.enclosing?.get(type), print: () => "undefined" }));
    }
    if (trail.length > 50 * DEEPEST) giveUp(type, "it must contain itself");
    const recipes = known.get(type) ?? byKind(maker, type);
    known.set(type, recipes);
    return recipes;
  };

  const of = (type: Type, step = ""): Arbitrary<Recipe> =>
    custom((random, bias) => {
      parts = trail.length ? parts + 1 : 0;
      trail.push({ type, step });
      try {
        const drawn = tryTo(() => draw(fresh(type), random, bias));
        const isNeeded = drawn instanceof Unmakeable;
        const reused = options.reuse?.(type, random, isNeeded);
        if (reused)
          return shrinkable(reused, () => (isNeeded ? [] : [...simplerThan(drawn)].slice(0, 1).concat(drawn)));
        return isNeeded ? refuse(drawn.type, drawn.path, drawn.reason) : drawn;
      } finally {
        trail.pop();
      }
    });

  const maker: Maker = {
    options,
    of,
    oneOf: (arms, weights = arms.map(() => 1)) => choice(arms, (random) => (isSpent() ? 0 : weighted(weights, random))),
    isSpent,
    afresh: (source) =>
      custom((random) => {
        const before = parts;
        parts = 0;
        try {
          return draw(source, random);
        } finally {
          parts = before;
        }
      }),
    fitting: (type, recipes) =>
      suchThat(
        recipes,
        // A value that an earlier step left is not at hand here. The call's own check will see it.
        (recipe) => attempt(() => fits(recipe.make({}), type), true),
        () => giveUp(type, "no value was found that fits all of it"),
      ),
    none: (type, reason) => custom(() => giveUp(type, reason)),
  };
  return maker;
}

/** A place in the list, as likely as its weight. */
export function weighted(weights: number[], random: Random): number {
  let left = random.nextDouble() * weights.reduce((sum, weight) => sum + weight, 0);
  return Math.max(
    0,
    weights.findIndex((weight) => (left -= weight) < 0),
  );
}
