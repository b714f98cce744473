import { findMismatches } from "../core/findings.js";
import { fits } from "../core/fits.js";
import { load } from "./load.js";
import { coercionError } from "../core/messages.js";
import { printType } from "../core/print.js";
import { optionsIn } from "../core/shape.js";
import type { FirstArgument, Shape, ShapeFor } from "../core/shape.js";
import type { Type } from "../core/type.js";
import { thrownAt } from "../core/errors.js";
import { effective } from "./options.js";
import type { ViewOptions } from "./options.js";
import { present } from "./present.js";

function isAccepted(value: unknown, type: Type, options: ViewOptions | undefined): boolean {
  return options?.trust === "implementation" || fits(value, type);
}

export function assertFits(value: unknown, type: Type, options: ViewOptions | undefined, entry: unknown): void {
  const findings = isAccepted(value, type, options) ? undefined : findMismatches(value, type);
  if (findings?.length) throw thrownAt(entry, coercionError(value, printType(type), findings, options?.label));
}

export function coerceTo(value: unknown, type: Type, options: ViewOptions | undefined, entry: unknown): unknown {
  assertFits(value, type, options, entry);
  return present(value, type, effective(options));
}

// The casts to `T` below are the point of the package: each follows a check.

/**
 * Checks that a value fits `T`, and returns a view that checks each call.
 *
 * @throws `CoercionError`, listing every mismatch.
 * @example
 * const plugin = coerce<Plugin>(await import(file), { label: file });
 */
export function coerce<T>(value: unknown, options?: ViewOptions | Shape<T>, shape?: ShapeFor<T, FirstArgument>): T {
  return coerceTo(value, load(shape ?? options, coerce), optionsIn(options), coerce) as T;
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
  const type = load(shape ?? options, tryCoerce);
  const settings = effective(optionsIn(options));
  return isAccepted(value, type, settings) ? (present(value, type, settings) as T) : undefined;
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
    return coerceTo(value, load(shape, to), options, to) as T;
  }
  function quacksLike<T>(shape?: ShapeFor<T, Value>): boolean {
    return fits(value, load(shape, quacksLike));
  }
  return { to, quacksLike };
}
