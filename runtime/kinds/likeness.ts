import { isRequired } from "../core/queries.js";
import type { Member, Type } from "../core/type.js";
import { isObject, peek } from "../core/values.js";

// How near a value that does not fit a type comes to it.

/** How many of a type's required members the value has. */
export function likeness(value: unknown, type: Type): number {
  if (type.kind !== "object" || (type.brand && !type.members.length)) return isObject(value) ? 1 : 0;
  // Every primitive has `toString`, which makes it no more like an object type.
  return countPresent(
    value,
    type.members.filter((member) => isRequired(member) && (isObject(value) || !(member.key in {}))),
  );
}

export function countPresent(value: unknown, members: Member[]): number {
  return members.filter(({ key }) => peek(value, key) !== undefined).length;
}

/** The items that have the highest score. */
export function highest<Item>(items: Item[], scoreOf: (item: Item) => number): Item[] {
  const scores = items.map(scoreOf);
  const best = scores.reduce((a, b) => Math.max(a, b), -Infinity);
  return items.filter((_, index) => scores[index] === best);
}
