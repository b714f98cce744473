import { anyOf, armsOf, isRequired } from "../core/type.js";
import type { Member, Type } from "../core/type.js";
import { openArms } from "../core/fits.js";
import type { Judge } from "../core/fits.js";
import { eachPart, glance, wrongTag } from "../core/rules.js";
import { isObject, peek } from "../core/values.js";

// Works out what a value that fits no arm of a union was meant to be, so that an error can lead into it.

/** A part of the value, and the type that it does not fit. */
export interface WrongPart {
  value: unknown;
  type: Type;
  key: PropertyKey | undefined;
  member?: Member | undefined;
}

/** Enough wrong parts to tell arms apart. A long list may have millions. */
const MOST_COMPARED = 100;

/** How many of a type's required members the value has. */
export function likeness(value: unknown, type: Type): number {
  if (type.kind !== "object" || (type.brand && !type.members.length)) return isObject(value) ? 1 : 0;
  // Every primitive has `toString`, which makes it no more like an object type.
  return countPresent(
    value,
    type.members.filter((member) => isRequired(member) && (isObject(value) || !(member.key in {}))),
  );
}

function countPresent(value: unknown, members: Member[]): number {
  return members.filter(({ key }) => peek(value, key) !== undefined).length;
}

/** The items that have the highest score. */
export function highest<Item>(items: Item[], scoreOf: (item: Item) => number): Item[] {
  const scores = items.map(scoreOf);
  const best = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  return items.filter((_, index) => scores[index] === best);
}

/**
 * The nearest arm. Where several are equally near, it gives the parts that are wrong for them all, such as a
 * discriminant. It gives nothing for a value that resembles no arm.
 */
export function findNearest(value: unknown, union: Type, judge: Judge): Type | WrongPart[] | undefined {
  const arms = [...new Set(armsOf(union))].filter((arm) => glance(value, arm) !== false);
  const open = openArms(value, arms);
  if (!open.length && arms.length > 1 && isObject(value)) {
    const tags = arms.flatMap((arm) => wrongTag(value, arm) ?? []);
    const key = tags[0]?.key;
    if (key !== undefined && tags.every((tag) => tag.key === key))
      return [{ value: peek(value, key), type: { kind: "union", of: tags.map(({ type }) => type) }, key }];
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
  return second ? (isAlike ? breakTie(value, nearest, judge) : undefined) : first;
}

/** A wrong discriminant rules an arm out only in favour of another arm that has the same one. */
function losesByTag(value: unknown, arm: Type, open: Type[]): boolean {
  const tag = wrongTag(value, arm);
  return !!tag && open.some((other) => other.kind === "object" && other.members.some(({ key }) => key === tag.key));
}

function breakTie(value: object, arms: Type[], judge: Judge): Type | WrongPart[] | undefined {
  const faults = highest(
    arms.map((arm) => ({ arm, parts: wrongPartsOf(value, arm, judge) })),
    ({ parts }) => -parts.length,
  );
  const [first, second] = faults;
  const shared = (second && first ? first.parts : []).flatMap((part) => {
    const types = faults.flatMap(({ parts }) => parts.find(({ key }) => key === part.key)?.type ?? []);
    const type = anyOf(types);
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
