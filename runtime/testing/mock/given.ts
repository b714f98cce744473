import { isLiteral } from "../../adapt/nested.js";
import { findMismatches } from "../../core/findings.js";
import type { Finding } from "../../core/findings.js";
import { eachPart, fits, shallowVerdict } from "../../core/fits.js";
import { markOf } from "../../core/marks.js";
import { armsOf, fitsAnything, isMethod } from "../../core/queries.js";
import { ownKeys, ownProperty } from "../../core/reflect.js";
import type { Key, Type } from "../../core/type.js";
import { isFunction, isObject, peek } from "../../core/values.js";
import { isMock, isMockOf } from "./boundary.js";
import { armsFor, hasBehaviour, isBuiltIn, isCallable, outlineOf } from "./kinds.js";
import { placeOfItem } from "./place.js";
import type { Place } from "./place.js";
import { isSpy } from "./runners.js";

/** What a mock holds for a value that it was given. What is wrong with the value is added to `findings`. */
export function adopt(value: unknown, type: Type, place: Place, findings: Finding[]): unknown {
  if (isMockOf(value, type)) return value;
  if (isObject(value) && !staysItself(value, type)) {
    const made = Array.isArray(value)
      ? adoptItems(value, type, place, findings)
      : mockFrom(value, type, place, findings);
    if (made) return made;
  }
  findings.push(...findMismatches(value, type, place.path));
  return value;
}

/** Data, a class, and an instance of the very class that is asked for are wanted as they are. */
function staysItself(value: object, type: Type): boolean {
  const arms = armsOf(type);
  if (isFunction(value))
    return !isMethod({ type }) && !isSpy(value) && !arms.some((arm) => arm.kind === "object" && arm.calls?.length);
  if (isMock(value) || markOf(value) || !hasBehaviour(type) || arms.some(fitsAnything)) return fits(value, type);
  if (isLiteral(value) || Array.isArray(value)) return false;
  return arms.some((arm) => (arm.kind !== "object" || !!arm.origin || !hasBehaviour(arm)) && fits(value, arm));
}

/** A mock of the first arm that the members suit. It is absent if they could be the members of none. */
export function mockFrom(given: object, type: Type, place: Place, findings: Finding[]): object | undefined {
  const outer = place.underWay.get(given)?.mock;
  if (outer && isMockOf(outer, type)) return outer;
  let nearest: { made: object; faults: Finding[] } | undefined;
  const arms = armsFor(type, given);
  const tagged = arms.filter((arm) => arm.kind === "object" && !hasOtherTag(given, arm));
  for (const arm of [...new Set([...tagged, ...arms])]) {
    const outline = mayList(given, arm, place) && outlineOf(arm, given);
    if (!outline) continue;
    const faults: Finding[] = [];
    const made = place.create(outline, given, { ...place, lineage: [] }, faults);
    if (!faults.length) return place.path && addsNothing(made, given, arm) ? given : made;
    nearest ??= { made, faults };
  }
  if (nearest && fits(given, type)) return given;
  findings.push(...(nearest?.faults ?? []));
  return nearest?.made;
}

/** A whole literal with no function in it is data, though its type has room for one. */
function addsNothing(made: object, given: object, arm: Type): boolean {
  const isKept = (key: Key): boolean => Object.is(ownProperty(given, key)?.value, ownProperty(made, key)?.value);
  const isStored = (key: Key): boolean => "value" in (ownProperty(given, key) ?? {});
  return isLiteral(given) && ownKeys(given).every((key) => isStored(key) && isKept(key)) && fits(given, arm);
}

/** Whether a value can be taken for some of the members of `arm`. */
function mayList(given: object, arm: Type, { path }: Place): boolean {
  // A class may be given for its static members.
  if (isFunction(given)) return isCallable(arm) || (!path && sharesMember(given, arm));
  if (!path) return true;
  // An object in the place of a mere function, or a `Date` in that of a `URL`, is simply wrong.
  if (arm.kind === "object" && isCallable(arm) && !arm.members.length && !arm.sample) return false;
  return isLiteral(given) || isMock(given) || (hasBehaviour(arm) && !isBuiltIn(arm) && sharesMember(given, arm));
}

function sharesMember(given: object, arm: Type): boolean {
  return arm.kind === "object" && arm.members.some(({ key }) => key in given);
}

function hasOtherTag(given: object, arm: Type): boolean {
  return (
    arm.kind === "object" &&
    arm.members.some(
      ({ key, type }) => type.kind === "literal" && key in given && !shallowVerdict(peek(given, key), type),
    )
  );
}

function adoptItems(list: unknown[], whole: Type, place: Place, findings: Finding[]): unknown[] | undefined {
  const type = armsOf(whole).find((arm) => /^(array|tuple)$/.test(arm.kind) && shallowVerdict(list, arm) !== false);
  if (!type) return undefined;
  const copy = [...list];
  const faults: Finding[] = [];
  eachPart(list, type, (item, itemType, at) => {
    if (typeof at === "number") copy[at] = adopt(item, itemType, placeOfItem(place, at), faults);
    return true;
  });
  // Another arm may be the one that it fits.
  if (faults.length && fits(list, whole)) return list;
  findings.push(...faults);
  return copy.every((item, at) => Object.is(item, list[at])) ? list : copy;
}
