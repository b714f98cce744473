import { markOf } from "../core/marks.js";

/**
 * The object behind a view; any other value as it is.
 *
 * @example
 * unwrap(coerce<Duck>(person)) === person; // true
 */
export function unwrap(value: unknown): unknown {
  const mark = markOf(value);
  return mark ? unwrap(mark.original) : value;
}

/**
 * Identity that sees through views.
 *
 * @example
 * same(coerce<Duck>(person), coerce<Swimmer>(person)); // true
 */
export function same(a: unknown, b: unknown): boolean {
  const [first, second] = [unwrap(a), unwrap(b)];
  return first === second || Object.is(first, second);
}
