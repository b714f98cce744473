import type { Arbitrary, Random, Value } from "fast-check";
import { fits } from "../../core/fits.js";
import { attempt } from "../../core/reflect.js";
import type { Type } from "../../core/type.js";
import { fingerprint, planList } from "../../solve/lists.js";
import { custom, draw, shrinkable, simplerThan, tryTo } from "./combinators.js";
import { decisionsFrom, unmet } from "./constrained.js";
import type { Maker } from "./maker.js";
import { list, refuse, Unmakeable } from "./recipe.js";
import type { Recipe } from "./recipe.js";

type Items = Value<Recipe>[];

/** The items of lists that meet their type's constraints. */
export function constrainedItems(maker: Maker, type: Type): Arbitrary<Recipe[]> | undefined {
  const plan = planList(type);
  if (!plan) return undefined;
  const { lengths, isUnique, itemAt } = plan;
  const least = lengths(() => 0);
  const refusal = unmet(maker, type);
  if (least === undefined) return refusal;
  const recipesOf = (items: Items): Recipe[] => items.map(({ value }) => (isUnique ? unswapped(value) : value));
  // As in `Maker.fitting`, the call's own check sees what is not at hand here.
  const isRight = (items: Items): boolean =>
    (!isUnique && type.kind === "array") || attempt(() => fits(list(recipesOf(items)).make({}), type), true);

  const gather = (length: number, random: Random, bias?: number): Items => {
    const items: Items = [];
    const seen = new Set<unknown>();
    // The last free value of a small domain takes about as many draws as the domain has values.
    for (let misses = 0; items.length < length && misses < (items.length < least ? 200 + 50 * seen.size : 10);) {
      const source = maker.of(itemAt(items.length, length), "[]");
      const item = tryTo(() => draw(misses ? maker.afresh(source) : source, random, misses ? undefined : bias));
      if (item instanceof Unmakeable) return items.length < least ? refuse(item.type, item.path, item.reason) : items;
      const key = isUnique ? keyOf(item.value) : item;
      misses = seen.has(key) ? misses + 1 : 0;
      if (!misses) items.push(item);
      seen.add(key);
    }
    return items;
  };
  const hold = (items: Items): Value<Recipe[]> =>
    shrinkable(recipesOf(items), function* () {
      for (const simpler of simplerLists(items, least)) if (isRight(simpler)) yield hold(simpler);
    });

  /** Once a list has been found, bad luck must not pass for a refusal. */
  let spare: Items | undefined;
  return custom((random, bias) => {
    const length = maker.isSpent() ? least : (lengths(decisionsFrom(maker, random)) ?? least);
    for (const wanted of [length, least, least]) {
      const items = gather(wanted, random, bias);
      if (items.length < least || !isRight(items)) continue;
      // What an exercise makes may name the values of one run.
      if (!maker.options.reuse) spare ??= items;
      return hold(items);
    }
    return spare ? hold(spare) : draw(refusal, random);
  });
}

/** A value that contains itself has no fingerprint, and counts as different. */
function keyOf(recipe: Recipe): unknown {
  return attempt<unknown>(() => fingerprint(recipe.make({})), recipe);
}

function* simplerLists(items: Items, least: number): Iterable<Items> {
  if (items.length > least + 1) yield items.slice(0, least);
  if (items.length > least) for (const gone of items) yield items.filter((item) => item !== gone);
  for (const old of items) for (const next of simplerThan(old)) yield items.map((item) => (item === old ? next : item));
}

/** Putting one primitive for another could make two items equal. */
function unswapped(recipe: Recipe): Recipe {
  return {
    make: (scene) => recipe.make({ ...scene, swap: undefined }),
    print: (scene) => recipe.print({ ...scene, swap: undefined }),
  };
}
