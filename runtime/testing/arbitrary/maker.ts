import type { Arbitrary, Random } from "fast-check";
import type { Type } from "../../core/type.js";
import type { Recipe } from "./recipe.js";

export interface MakerOptions {
  /**
   * The values are for an implementation that will be judged by what it does with them. So sizes are
   * modest, and nothing is made that only looks right: an instance of a class, a library's object.
   */
  isCareful?: boolean;
  /** An object may be its own part, where its type has no other value. */
  mayLoop?: boolean;
  /** A value to use again, in place of a new one. With `isNeeded`, no new one can be made. */
  reuse?(type: Type, random: Random, isNeeded: boolean): Recipe | undefined;
}

/** What the generator of one kind of type may ask. */
export interface Maker {
  readonly options: MakerOptions;
  /** The recipes of a type. `step` leads to it from what holds it: ".id", "[0]". */
  of(type: Type, step?: string): Arbitrary<Recipe>;
  /** One of several, the plainest first. Once a value is large or deep, the first is taken. */
  oneOf<T>(arms: Arbitrary<T>[], weights?: number[]): Arbitrary<T>;
  /** Whether the value under way is so large or deep that it should be finished plainly. */
  isSpent(): boolean;
  /** Generates as if the value under way were still small, for a part that has to differ from others. */
  afresh<T>(source: Arbitrary<T>): Arbitrary<T>;
  /** Only the recipes whose values fit, for types whose parts do not ensure that. */
  fitting(type: Type, recipes: Arbitrary<Recipe>): Arbitrary<Recipe>;
  /** Refuses to generate. */
  none(type: Type, reason: string): Arbitrary<never>;
}
