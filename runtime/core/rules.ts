import type { Element, Member, ObjectType, Type } from "./type.js";

// What each kind of type adds to its data. The constructors in `kinds` supply these, so a bundle holds only the rules
// of the kinds that its types use. A keyword such as `string` needs none.

/** Says whether a value fits a type. It may remember its verdicts, so it serves one moment only. */
export type Judge = (value: unknown, type: Type) => boolean;

/** Receives one part of a value. Returning false stops the walk. */
export type Visit = (part: unknown, type: Type, key?: PropertyKey, place?: Member | Element) => boolean;

/** True for a member of a value that is not to be read now, and is taken to fit. */
export type Skips = (owner: unknown, type: ObjectType, member: Member) => boolean;

/** A part of a value, and the type that it does not fit. */
export interface WrongPart {
  value: unknown;
  type: Type;
  key: PropertyKey | undefined;
  member?: Member | undefined;
}

export interface Rules {
  /** The verdict if the value's own kind decides it, and `undefined` if it rests on the value's parts. */
  shallowVerdict?(value: unknown): boolean | undefined;
  /** Visits the parts of a value whose verdict rests on them, and says whether every visit returned true. */
  eachPart?(value: unknown, visit: Visit, skips?: Skips): boolean;
  /** For a union: the arm that a wrong value was meant as, or the parts that are wrong under each likely arm. */
  findNearest?(value: unknown, judge: Judge): Type | WrongPart[] | undefined;
  /** For a type whose values may be cyclic or share their parts: makes the judge that stays linear on them. */
  createJudge?(skips?: Skips): Judge;
  /** For a type with methods: the declared signature, as text or as a type, that keeps `method` from serving. */
  contradictedBy?(value: unknown, member: Member, method: unknown): string | Type | undefined;
  /** For a type such as a query's: whether a member is a getter that may change its owner, so that no check runs it. */
  isModifier?(value: unknown, member: Member): boolean;
}
