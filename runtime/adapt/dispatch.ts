import { thrownAt } from "../core/errors.js";
import { findMismatches } from "../core/findings.js";
import { fits } from "../core/fits.js";
import { coercionError } from "../core/messages.js";
import { printType } from "../core/print.js";
import type { ShapeFor } from "../core/shape.js";
import type { Type } from "../core/type.js";
import { load } from "../tables/load.js";
import { everyViewPart } from "../view/parts.js";
import { present } from "../view/within.js";

export interface Dispatch<Result> {
  (value: unknown): Result;
  /** A new dispatcher that also handles values that fit `T`. */
  when<T>(handler: (value: T) => Result, shape?: ShapeFor<T>): Dispatch<Result>;
  /** A function that gives `handler` whatever fits no type. */
  otherwise(handler: (value: unknown) => Result): (value: unknown) => Result;
}

interface Case<Result> {
  type: Type;
  handler(value: unknown): Result;
}

/**
 * A function that runs the first handler whose type its argument fits.
 *
 * @example
 * const size = dispatch<number>().when<string>((text) => text.length).otherwise(() => 0);
 */
export function dispatch<Result>(): Dispatch<Result> {
  return dispatcher([]);
}

function dispatcher<Result>(cases: Case<Result>[]): Dispatch<Result> {
  const choose = (value: unknown, fallback: (value: unknown) => Result): Result => {
    for (const chosen of cases)
      if (fits(value, chosen.type)) return chosen.handler(present(value, chosen.type, undefined, everyViewPart));
    return fallback(value);
  };
  function refuse(value: unknown): never {
    const names = cases.map(({ type }) => printType(type)).join(" or ") || "any handler's type: there are none";
    const findings = cases.flatMap(({ type }) => findMismatches(value, type, "", 1));
    throw thrownAt(run, coercionError(value, names, findings));
  }
  function run(value: unknown): Result {
    return choose(value, refuse);
  }
  function when<T>(handler: (value: T) => Result, shape?: ShapeFor<T>): Dispatch<Result> {
    // A handler only ever gets a value that fits its type.
    return dispatcher([...cases, { type: load(shape, when), handler: (value) => handler(value as T) }]);
  }
  return Object.assign(run, {
    when,
    otherwise: (handler: (value: unknown) => Result) => (value: unknown) => choose(value, handler),
  });
}
