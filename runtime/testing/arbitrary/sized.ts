import { array, bigInt, constant, constantFrom, double, integer, oneof, string } from "fast-check";
import type { Arbitrary } from "fast-check";
import type { Maker } from "./maker.js";

// Strings, numbers and lists: the values that have a size.

const EDGE_TEXTS = ["", "a", "b", " ", "0", "1", "A"];

/** Text that parsers, paths and lookups in plain objects treat apart. */
const MARKS = [..."ab01 ,.-=:/&\n\"#;_?[]{}()*+%<>@\\'$|!", "é", "😀"];
const WORDS = ["a b", "a,b", "a=1", "a.b", "a/b", "-1", "1.5", "true", "null", "[]", "{}", '"a"', "1.2.3", "--a"];

/** Not `__proto__`: a careless implementation would change every object in the process. */
const INHERITED_KEY = "constructor";

export function strings({ options }: Maker): Arbitrary<string> {
  return oneof(
    { withCrossShrink: true },
    { weight: 3, arbitrary: constantFrom(...EDGE_TEXTS) },
    { weight: 2, arbitrary: string({ unit: constantFrom(..."abcdexyzABC"), minLength: 1, maxLength: 6 }) },
    { weight: 2, arbitrary: string({ unit: constantFrom(...MARKS), maxLength: 5 }) },
    { weight: 1, arbitrary: oneof({ weight: 5, arbitrary: constantFrom(...WORDS) }, constant(INHERITED_KEY)) },
    { weight: options.isCareful ? 1 : 3, arbitrary: string({ maxLength: 24, size: "max" }) },
    { weight: options.isCareful ? 0 : 1, arbitrary: string({ unit: "grapheme", maxLength: 6 }) },
  );
}

/**
 * A careful number may be taken for a count, a size or a delay, so it is finite, and either small or
 * too large to allocate.
 */
export function numbers({ options }: Maker): Arbitrary<number> {
  const wide = options.isCareful
    ? [integer({ min: -3, max: 12 }), constantFrom(-1, 0.5, 1.5, 10, 100, 1001, Number.MAX_SAFE_INTEGER)]
    : [integer({ min: -100, max: 100 }), integer(), double(), constantFrom(-1, 0.5, -0, NaN, Infinity, -Infinity)];
  const small = { weight: options.isCareful ? 5 : 2, arbitrary: integer({ min: 0, max: 3 }) };
  return oneof(
    { withCrossShrink: true },
    small,
    ...wide.map((arbitrary, at) => ({ arbitrary, weight: at < 2 ? 2 : 1 })),
  );
}

export function bigints({ options }: Maker): Arbitrary<bigint> {
  const small = bigInt({ min: -3n, max: 12n });
  return options.isCareful ? small : oneof({ withCrossShrink: true }, small, bigInt());
}

export function lists<T>(maker: Maker, item: Arbitrary<T>): Arbitrary<T[]> {
  const upTo = (maxLength: number): Arbitrary<T[]> => array(item, { minLength: 1, maxLength, size: "max" });
  return maker.oneOf<T[]>([constant([]), upTo(3), upTo(10)], [2, 5, 1]);
}
