import type { FirstArgument, Shape, ShapeFor } from "../core/shape.js";
import type { Mismatch } from "../core/errors.js";
import { findMismatches } from "../core/findings.js";
import { fits } from "../core/fits.js";
import { load } from "../tables/load.js";
import { toMismatch } from "../core/messages.js";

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
  const type = load(shape, explain);
  return fits(value, type) ? [] : findMismatches(value, type).map(toMismatch);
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
