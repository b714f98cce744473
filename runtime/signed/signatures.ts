import { admitsUndefined, armsOf, isNullish, mayBeVoid, signaturesOf } from "../core/queries.js";
import type { Element, Meets, Member, Signature, Type } from "../core/type.js";

// Compares two functions by their parameters and results. `meets` compares the types of those.

/**
 * Whether a method declared as `declared` cannot serve as `expected`. Wherever a descriptor says
 * too little to be sure, the answer is no: calls are still checked.
 */
export function contradicts(declared: Type, expected: Type, meets: Meets): boolean {
  const offered = signaturesOf(declared);
  const isServed = (wanted: Signature): boolean =>
    offered.some(
      (own) =>
        least(own.parameters) <= most(wanted.parameters) &&
        elementsMeet(own.parameters, wanted.parameters, meets) &&
        (wanted.returns.kind === "void" || meets(own.returns, wanted.returns)),
    );
  // A union of function types asks for only one of them.
  return offered.length > 0 && !armsOf(expected).some((arm) => !isNullish(arm) && signaturesOf(arm).every(isServed));
}

/** The fewest arguments or items that will do. A last one that admits `void` may be left out. */
export function least(elements: Element[]): number {
  const required = elements.filter(({ optional, rest }) => !optional && !rest);
  return required.map(({ type }) => mayBeVoid(type)).lastIndexOf(false) + 1;
}

export function most(elements: Element[]): number {
  return elements.some(({ rest }) => rest) ? Infinity : elements.length;
}

export function elementsMeet(a: Element[], b: Element[], meets: Meets): boolean {
  return [...a, ...b].every((_, index) => placesMeet(elementAt(a, index), elementAt(b, index), meets));
}

/** The element that stands at an index, where that is certain. */
function elementAt(elements: Element[], index: number): Element | undefined {
  const rest = elements.findIndex(({ rest }) => rest);
  const list = elements[rest]?.type;
  if (!list || index < rest) return elements[index];
  return list.kind === "array" && !elements[rest + 1] ? { type: list.type } : undefined;
}

export function placesMeet(a: Element | Member | undefined, b: Element | Member | undefined, meets: Meets): boolean {
  return !a || !b || [a, b].every((place) => place.optional || admitsUndefined(place.type)) || meets(a.type, b.type);
}
