import { fitsAnything, partsOf } from "../../runtime/core/queries.js";
import type { Type } from "../../runtime/core/type.js";
import { isInput } from "./inputs.js";

// Where plain recursion could take more than linear time, on shared or cyclic values. Only there do tests count their
// steps, so flat types pay nothing. Each answer rests on the type alone, and not on where it is used.

/** A list of at most this many items is not counted, and is reckoned in its type's weight instead. */
export const SHORT_LIST = 8;

/** A type that may take more uncounted steps than this is treated like a recursive one. */
const HEAVIEST = 5000;

interface Reach {
  /** The most steps that a test may take without counting them. It is infinite for a type that leads into a circle. */
  weight: number;
  /** How deep it has lists within lists. An input may be a list. */
  lists: number;
}

const reaches = new WeakMap<Type, Reach>();

function reachOf(type: Type): Reach {
  const known = reaches.get(type);
  if (known) return known;
  reaches.set(type, { weight: Infinity, lists: 0 });
  const items = itemsOf(type);
  const reach = { weight: 1, lists: isInput(type) ? 1 : 0 };
  for (const part of [...partsOf(type), ...contentsOf(type)]) {
    const { weight, lists } = reachOf(part);
    const isItem = items.includes(part);
    reach.weight += (isItem ? SHORT_LIST : 1) * weight;
    reach.lists = Math.max(reach.lists, lists + Number(isItem));
  }
  reaches.set(type, reach);
  return reach;
}

/** The types of the keys and values of a `Map` or a `Set`, unless they take anything. */
export function contentsOf(type: Type): Type[] {
  const contents = type.kind === "object" && (type.holds === "entries" || type.holds === "values") && type.of;
  return contents && !contents.every(fitsAnything) ? contents : [];
}

/** The parts that a value of this type may have any number of. */
export function itemsOf(type: Type): Type[] {
  const items =
    type.kind === "array" ? [type.type] : type.kind === "object" ? (type.indexes ?? []).map((index) => index.type) : [];
  return [...items, ...contentsOf(type)].filter((item) => !fitsAnything(item));
}

/** Whether a type contains itself, or something that does. */
export function isRecursive(type: Type): boolean {
  return reachOf(type).weight === Infinity;
}

/** Whether a type's test counts a step each time that it is entered. */
export function isHeavy(type: Type): boolean {
  return reachOf(type).weight > HEAVIEST;
}

/** Whether a type's test, or that of a part of it, counts steps. */
export function countsSteps(type: Type): boolean {
  return isHeavy(type) || reachOf(type).lists > 0;
}

/** Whether the interpreter has to remember its verdicts on a type. */
export function isUnbounded(type: Type): boolean {
  return isHeavy(type) || (itemsOf(type).length > 0 && reachOf(type).lists > 1);
}
