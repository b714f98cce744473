import { eachPart, shallowVerdict } from "../core/fits.js";
import { armsOf } from "../core/queries.js";
import type { Judge, Type, Visit, WrongPart } from "../core/type.js";
import { isObject, peek } from "../core/values.js";
import { countPresent, highest, likeness } from "./likeness.js";
import { openArms, wrongTag } from "./tags.js";

// Works out what a value that fits no arm of a union was meant to be, so that an error can lead into it.

/** Enough wrong parts to tell arms apart. A long list may have millions. */
const MOST_COMPARED = 100;

/**
 * The nearest arm. Where several are equally near, it gives the parts that are wrong for them all, such as a
 * discriminant. It gives nothing for a value that resembles no arm.
 */
export function findNearest(this: Type, value: unknown, judge: Judge): Type | WrongPart[] | undefined {
  const arms = [...new Set(armsOf(this))].filter((arm) => shallowVerdict(value, arm) !== false);
  const open = openArms(value, arms);
  if (!open.length && arms.length > 1 && isObject(value)) {
    const tags = arms.flatMap((arm) => wrongTag(value, arm) ?? []);
    const key = tags[0]?.key;
    if (key !== undefined && tags.every((tag) => tag.key === key))
      return [
        {
          value: peek(value, key),
          type: unionOf(
            this,
            tags.map(({ type }) => type),
          ),
          key,
        },
      ];
  }
  // Overloads may return `Args`, `T & Args` and a `T` that extends `Args`. What is wrong for the first is wrong for all.
  const candidates = arms
    .filter((arm) => !losesByTag(value, arm, open))
    .filter((arm) => arm.kind !== "intersection" || !arm.of.some((part) => open.includes(part)));
  const declared = (arm: Type): number => (arm.kind === "object" ? countPresent(value, arm.members) : 0);
  const scores = [(arm: Type) => likeness(value, arm), declared, (arm: Type) => Number(open.includes(arm))];
  const nearest = scores.reduce(highest, candidates);
  const [first, second] = nearest;
  const isAlike = first && likeness(value, first) + declared(first) > 0;
  if (!isObject(value)) return !second && first && likeness(value, first) ? first : undefined;
  return second ? (isAlike ? breakTie(value, this, nearest, judge) : undefined) : first;
}

/** Leads the search for a fault into the nearest arm, or to the parts that are wrong for each likely arm. */
export function eachSuspect(this: Type, value: unknown, visit: Visit, judge: Judge): boolean {
  const nearest = findNearest.call(this, value, judge);
  if (!nearest) return false;
  if (!Array.isArray(nearest)) visit(value, nearest);
  else {
    nearest.every(({ value, type, key, member }) =>
      visit(value, type, key, member ?? (key === undefined || typeof key === "number" ? undefined : { key, type })),
    );
  }
  return true;
}

/** A wrong discriminant rules an arm out only in favour of another arm that has the same one. */
function losesByTag(value: unknown, arm: Type, open: Type[]): boolean {
  const tag = wrongTag(value, arm);
  return !!tag && open.some((other) => other.kind === "object" && other.members.some(({ key }) => key === tag.key));
}

function breakTie(value: object, whole: Type, arms: Type[], judge: Judge): Type | WrongPart[] | undefined {
  const faults = highest(
    arms.map((arm) => ({ arm, parts: wrongPartsOf(value, arm, judge) })),
    ({ parts }) => -parts.length,
  );
  const [first, second] = faults;
  const shared = (second && first ? first.parts : []).flatMap((part) => {
    const types = faults.flatMap(({ parts }) => parts.find(({ key }) => key === part.key)?.type ?? []);
    const type = types.every((each) => each === part.type) ? part.type : unionOf(whole, [...new Set(types)]);
    const isShared = part.key !== undefined && types.length === faults.length;
    return isShared ? { ...part, type, member: type === part.type ? part.member : undefined } : [];
  });
  return shared.length ? shared : first?.arm;
}

function wrongPartsOf(value: object, arm: Type, judge: Judge): WrongPart[] {
  const parts: WrongPart[] = [];
  eachPart(value, arm, (part, type, key, place) => {
    if (!judge(part, type)) parts.push({ value: part, type, key, member: place && "key" in place ? place : undefined });
    return parts.length < MOST_COMPARED;
  });
  return parts;
}

/** Another union with the rules of `whole`. The file that makes unions imports this one, and cannot be imported back. */
function unionOf(whole: Type, of: Type[]): Type {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- they become methods of the new union
  const { shallowVerdict, withConstraints } = whole;
  return { kind: "union", of, shallowVerdict, findNearest, eachSuspect, withConstraints };
}
