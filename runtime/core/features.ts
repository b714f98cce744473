import type { Casing, TemplateOf } from "./format.js";
import type { EmittedShape } from "./shape.js";
import type { Element, Index, Member, ObjectType, Type } from "./type.js";

/** Receives one part of a value. Returning false stops the walk. */
export type Visit = (part: unknown, type: Type, key?: PropertyKey, place?: Member | Element) => boolean;

interface CheckFeatures {
  hasCasing(text: string, casing: Casing): boolean;
  matchesTemplate(text: string, type: TemplateOf<Type>, fits: (value: unknown, type: Type) => unknown): boolean;
  hasBrand(value: unknown, brand: string): boolean;
  isUnlike?(value: unknown, type: ObjectType): boolean;
  eachEntry(value: unknown, type: ObjectType, visit: Visit): boolean;
  canHold(value: unknown, index: Index): boolean;
  eachIndexed(value: unknown, type: ObjectType, visit: Visit): boolean;
  isComputed?(owner: unknown, member: Member): boolean;
  priceOf(owner: unknown, member: Member, part: unknown): number;
  instantiate(shape: EmittedShape, entry: unknown): Type;
  agrees: (value: unknown, type: Type) => boolean;
  contradictedBy?(value: unknown, member: Member, method: unknown): string | Type | undefined;
  isModifier?: (value: unknown, owner: ObjectType, member: Member) => boolean;
}

/**
 * The code that only some types need is reached through a table like this, so that a bundle can be without it.
 * `load.ts` fills it before a type is used, which is why it may be declared whole.
 */
export const checks = {} as CheckFeatures;
