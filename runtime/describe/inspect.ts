import type { Mismatch } from "../core/errors.js";
import { fits } from "../core/fits.js";
import { mismatchesOf } from "../core/messages.js";
import type { FirstArgument, Shape, ShapeFor } from "../core/shape.js";
import { load } from "../tables/load.js";

/**
 * Whether a value has what `T` asks for. It calls no method and changes nothing.
 *
 * @example
 * if (quacksLike<Duck>(animal)) animal.quack(1);
 */
export function quacksLike<T>(value: unknown, shape?: ShapeFor<T, FirstArgument>): value is T {
  return fits(value, load(shape, quacksLike));
}

/**
 * The ways in which a value differs from `T`, at most 100. Empty just when it fits.
 *
 * @example
 * explain<Duck>({ legs: 2 }); // [{ path: "quack", reason: "missing", ... }]
 */
export function explain<T>(value: unknown, shape?: ShapeFor<T, FirstArgument>): Mismatch[] {
  return mismatchesOf(value, load(shape, explain));
}

/**
 * `T` as a value, to keep or to pass for a `Shape<T>` parameter.
 *
 * @example
 * const duckShape = shapeOf<Duck>();
 */
export function shapeOf<T>(shape?: ShapeFor<T>): Shape<T> {
  load(shape, shapeOf);
  // `load` throws when there is none.
  return shape as Shape<T>;
}
