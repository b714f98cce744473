import { neutral } from "../../adapt/neutral.js";
import { NotImplementedError, thrownAt } from "../../core/errors.js";
import { joinPath, printType } from "../../core/print.js";
import { armsOf, isMethod, isPromise } from "../../core/queries.js";
import { attempt } from "../../core/reflect.js";
import type { Type } from "../../core/type.js";
import { isObject, LEFT_OUT } from "../../core/values.js";
import { meets } from "../../signed/meets.js";
import { sampleOf } from "../arbitrary/index.js";
import { isMockOf } from "./boundary.js";
import { hasBehaviour, isBuiltIn, isCallable, outlineOf } from "./kinds.js";
import { placeOfItem } from "./place.js";
import type { Place } from "./place.js";

// What stands for all that was not given.

/** The arm of which a mock is made, unless a plainer value fits. */
export function mockedArm(type: Type, { settings, path }: Place): Type | undefined {
  const arms = armsOf(type);
  if (type.gap === "tag" && isMethod({ type })) return arms.find(isCallable);
  if (settings.missing === "neutral" && arms.length > 1 && !isObject(neutral(type, path))) return undefined;
  return arms.find((arm) => !isBuiltIn(arm) && hasBehaviour(arm) && outlineOf(arm));
}

/** A value of `type`. `kept` holds the mocks that this place has given before, and `turn` varies its samples. */
export function fill(type: Type, place: Place, kept = new Map<string, Map<Type, object>>(), turn = 0): unknown {
  const arms = armsOf(type);
  const last = arms.length > 1 && arms.find(isLastStep);
  if (last) return neutral(last, place.path);
  const arm = mockedArm(type, place);
  // A descriptor does not tell `this` from the type's name, and a chain of calls has to reach the members that were given.
  if (arm && isMockOf(place.owner?.mock, arm)) return place.owner?.mock;
  const outline = arm && outlineOf(arm);
  if (outline) {
    const mocks = kept.get(place.path) ?? new Map<Type, object>();
    kept.set(place.path, mocks);
    if (!mocks.has(arm)) mocks.set(arm, place.create(outline, undefined, place, []));
    return mocks.get(arm);
  }
  const [first] = arms;
  const promised = first?.kind === "object" && arms.every(isPromise) && first.of?.[0];
  if (promised) return Promise.resolve(fill(promised, place, kept, turn));
  if (type.kind === "tuple" && hasBehaviour(type)) {
    const required = type.elements.filter(({ optional, rest }) => !optional && !rest);
    return required.map((element, at) => fill(element.type, placeOfItem(place, at), kept, turn));
  }
  if (place.settings.missing !== "sample") return neutral(type, place.path);
  // A type that has no sample, such as a class with private members, still has a neutral value.
  const sampled = attempt(() => ({ value: sampleOf(type, seedAt(place, turn)) }), undefined);
  return sampled ? sampled.value : neutral(type, place.path);
}

/** The arm of an `IteratorResult` that ends a loop. With the other, a loop over a mock would never end. */
function isLastStep(arm: Type): boolean {
  return (
    arm.kind === "object" &&
    arm.members.some(({ key }) => key === "value") &&
    arm.members.some(({ key, type }) => key === "done" && type.kind === "literal" && type.values.includes(true))
  );
}

/** A seed for each place, so that no value depends on what else a test has used. */
function seedAt({ settings, path }: Place, turn: number): number {
  let hash = 0;
  for (const character of `${settings.seed} ${path} ${turn}`)
    hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  return hash >>> 1;
}

/** The error for using a member of type `type` that was not given. */
export function notGiven({ holder, path }: Place, type: Type, entry: unknown): NotImplementedError {
  const owner = holder?.boundary.type.name;
  const subject = owner ? joinPath(owner, holder.key) : path || printType(type);
  const error = new NotImplementedError(
    `${subject} is not implemented: give it to mock, or stub it before it is used`,
    holder?.key,
  );
  Object.defineProperty(error, LEFT_OUT, { value: (wanted: Type) => meets(type, wanted) });
  return thrownAt(entry, error);
}
