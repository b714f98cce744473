import { fits } from "../core/fits.js";
import { optionsIn } from "../core/shape.js";
import type { FirstArgument, Shape, ShapeFor } from "../core/shape.js";
import { load } from "../tables/load.js";
import { coerceTo, tryCoerceTo } from "./coerce.js";
import type { ViewOptions } from "./options.js";
import { everyViewPart } from "./parts.js";

// The casts to `T` below are the point of the package: each follows a check.

/**
 * Checks that a value fits `T`, and returns a view that checks each call.
 *
 * @throws `CoercionError`, listing every mismatch.
 * @example
 * const plugin = coerce<Plugin>(await import(file), { label: file });
 */
export function coerce<T>(value: unknown, options?: ViewOptions | Shape<T>, shape?: ShapeFor<T, FirstArgument>): T {
  return coerceTo(value, load(shape ?? options, coerce), everyViewPart, optionsIn(options), coerce) as T;
}

/**
 * As `coerce`, but `undefined` for a value that does not fit.
 *
 * @example
 * tryCoerce<Closable>(resource)?.close();
 */
export function tryCoerce<T>(
  value: unknown,
  options?: ViewOptions | Shape<T>,
  shape?: ShapeFor<T, FirstArgument>,
): T | undefined {
  return tryCoerceTo(value, load(shape ?? options, tryCoerce), everyViewPart, optionsIn(options)) as T | undefined;
}

export interface Fluent<Value = unknown> {
  to<T>(shape?: ShapeFor<T, Value>): T;
  quacksLike<T>(shape?: ShapeFor<T, Value>): boolean;
}

/**
 * The fluent spelling of `coerce` and `quacksLike`.
 *
 * @example
 * duck(person).to<Duck>().quack(1);
 */
export function duck<Value = unknown>(value: Value, options?: ViewOptions): Fluent<Value> {
  function to<T>(shape?: ShapeFor<T, Value>): T {
    return coerceTo(value, load(shape, to), everyViewPart, options, to) as T;
  }
  function quacksLike<T>(shape?: ShapeFor<T, Value>): boolean {
    return fits(value, load(shape, quacksLike));
  }
  return { to, quacksLike };
}
