import type { Type } from "../core/type.js";
import { constraintsOf } from "./scalars.js";
import type { Build } from "./search.js";
import { sizesWithin } from "./sizes.js";

export interface ListPlan {
  lengths: Build<number>;
  isUnique: boolean;
  /** The type of the item at a place, in a list of some length. */
  itemAt(this: void, at: number, length: number): Type;
}

const UNKNOWN: Type = { kind: "unknown" };

/** What an array or a tuple, with its constraints, asks of a list. */
export function planList(type: Type): ListPlan | undefined {
  if (type.kind !== "array" && type.kind !== "tuple") return undefined;
  const all = constraintsOf(type);
  const elements = type.kind === "tuple" ? type.elements : [{ type, rest: true, optional: false }];
  const restAt = elements.findIndex(({ rest }) => rest);
  const required = elements.filter(({ optional, rest }) => !optional && !rest).length;
  return {
    lengths: sizesWithin(
      [required, ...all.map(({ minItems }) => minItems)],
      [restAt < 0 ? elements.length : undefined, ...all.map(({ maxItems }) => maxItems)],
      5,
    ),
    isUnique: all.some(({ uniqueItems }) => uniqueItems),
    itemAt(at, length) {
      const element = elements[restAt < 0 || at < restAt ? at : Math.max(restAt, elements.length - length + at)];
      if (!element?.rest) return element?.type ?? UNKNOWN;
      return element.type.kind === "array" ? element.type.type : UNKNOWN;
    },
  };
}

let identities = 0;

/** A text that is the same for values that are equal as JSON, whatever the order of their keys. */
export function fingerprint(value: unknown): string {
  return JSON.stringify([value], (_key, part: unknown) => {
    // These equal only themselves, and each that is made is a new one.
    if (typeof part === "function" || part instanceof Map || part instanceof Set) return `#${++identities}`;
    if (typeof part === "bigint") return `${part}n`;
    if (typeof part !== "object" || !part || Array.isArray(part)) return part;
    return Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}
