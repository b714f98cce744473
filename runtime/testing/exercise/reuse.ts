import type { Random } from "fast-check";
import { sameType } from "../../core/equal.js";
import { fits } from "../../core/fits.js";
import { armsOf, fitsAnything } from "../../core/queries.js";
import type { Type } from "../../core/type.js";
import { isObject } from "../../core/values.js";
import { plain } from "../arbitrary/recipe.js";
import type { Recipe } from "../arbitrary/recipe.js";
import type { Run } from "./run.js";
import { valueAt } from "./seen-values.js";
import type { Place } from "./seen-values.js";
import { argumentId, printPlace } from "./step.js";

/** The latest values are the likeliest to matter, and few values make for more meetings. */
const RECENT = 12;

/** An earlier argument or result that can be passed for a type. */
export function earlierValue(run: Run, type: Type, random: Random): Recipe | undefined {
  // A union's arms are asked for one by one, and a literal would gain nothing.
  if (/union|literal|boolean|null|undefined|void/.test(type.kind) && type.gap !== "brand") return undefined;
  const isFitting = (value: unknown): boolean => value != null && !isObject(value) && fits(value, type);
  const passed = run.primitives.filter(isFitting).slice(-RECENT).map(plain);
  const given = run.seenValues.filter((seenValue) =>
    isObject(seenValue.value)
      ? standsFor(seenValue.type, type)
      : isFitting(seenValue.value) && isModest(seenValue.value),
  );
  const results = given.slice(-RECENT).map(({ place, value }) => recall(place, isObject(value) ? undefined : value));
  const pools = [[...passed, ...passedObjects(run, type)], results].filter(({ length }) => length);
  const pool = pools[random.nextInt(0, Math.max(0, pools.length - 1))] ?? [];
  return pool[random.nextInt(0, Math.max(0, pool.length - 1))];
}

/** Results that are fed back may grow at each call. */
function isModest(value: unknown): boolean {
  if (typeof value === "string") return value.length <= 200;
  return (typeof value !== "number" && typeof value !== "bigint") || (value >= -1000 && value <= 1000);
}

/** A listener or a key has to be the very same object to be found again. */
function passedObjects({ taken, values, seenValues }: Run, type: Type): Recipe[] {
  return taken.flatMap(({ step }) =>
    step.parameters.flatMap((parameter, position) => {
      const root = argumentId(step, position);
      const value = values.get(root);
      const arms = armsOf(parameter.type).filter((arm) => arm.kind === "object" || arm.kind === "nonPrimitive");
      const isSame = !parameter.rest && arms.length === 1 && arms.some((arm) => sameType(arm, type));
      // A result that was passed back is recalled as that result, which needs one step less.
      const isMade = isSame && isObject(value) && !seenValues.some((seenValue) => seenValue.value === value);
      return isMade ? [recall({ root, keys: [] })] : [];
    }),
  );
}

/**
 * Fitting is not enough for an object: its methods may give other things, and it may be changed as the
 * parameter's type allows and its own does not.
 */
function standsFor(own: Type, wanted: Type): boolean {
  if (fitsAnything(own) || fitsAnything(wanted)) return false;
  if (sameType(own, wanted)) return true;
  if (own.kind !== "object" || wanted.kind !== "object" || own.origin !== "class" || wanted.origin !== "class")
    return false;
  // An instance of a subclass.
  const isInherited = wanted.members.every(({ key, type }) =>
    own.members.some((member) => member.key === key && sameType(member.type, type)),
  );
  return isInherited && wanted.members.length > 0 && !wanted.nominal && !own.constructs && !wanted.constructs;
}

/** `seen` serves outside a run, as when a key of a record is chosen. */
function recall(place: Place, seen?: unknown): Recipe {
  return {
    make: ({ earlier }) => (earlier ? valueAt(earlier.valueOf(place.root), place.keys) : seen),
    print: (scene) => printPlace(place, scene),
  };
}
