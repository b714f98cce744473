// What the transformer calls in place of `coerce`, `tryCoerce` and `quacksLike`, having first called the `__use`
// functions that the type needs. A bundle then holds no other feature. These names are part of the format.

import { createJudge, fits } from "../core/fits.js";
import { readShape } from "../core/read.js";
import type { FirstArgument, ShapeFor } from "../core/shape.js";
import { coerceTo } from "../view/index.js";
import { effective } from "../view/options.js";
import type { ViewOptions } from "../view/options.js";
import { present } from "../view/present.js";

export {
  useBuiltIns as __useBuiltIns,
  useModifiers as __useModifiers,
  useRecords as __useRecords,
  useRecursion as __useRecursion,
  useSignatures as __useSignatures,
  useTexts as __useTexts,
} from "../tables/load.js";
export {
  useCallbacks as __useCallbacks,
  useGuards as __useGuards,
  useOverloads as __useOverloads,
  usePromises as __usePromises,
} from "../contract/load.js";
export {
  useFunctions as __useFunctions,
  useIndexes as __useIndexes,
  useOptionals as __useOptionals,
  useProperties as __useProperties,
  useUnions as __useUnions,
} from "../view/load.js";

// Each cast to `T` follows a check.

/** For emitted code alone. Call `quacksLike`. */
export function __quacksLike<T>(value: unknown, check: (value: unknown) => value is T): value is T {
  return check(value);
}

/** For emitted code alone: what `__quacksLike` is given. Its predicate is a constant, so an engine can inline it. */
export function __checkOf(shape: unknown): (value: unknown) => boolean {
  const type = readShape(shape, __quacksLike);
  const { test } = type;
  if (!test) return (value) => fits(value, type);
  return (value) => {
    try {
      return test(value);
    } catch {
      return createJudge()(value, type);
    }
  };
}

/** Released code calls these two, having set up only what a view needed in its day. Today's views may need more. */
export { coerce as __coerce, tryCoerce as __tryCoerce } from "../view/index.js";

/** For emitted code alone. Call `coerce`. */
export function __coerceLean<T>(value: unknown, options?: ViewOptions, shape?: ShapeFor<T, FirstArgument>): T {
  return coerceTo(value, readShape(shape, __coerceLean), options, __coerceLean) as T;
}

/** For emitted code alone. Call `tryCoerce`. */
export function __tryCoerceLean<T>(
  value: unknown,
  options?: ViewOptions,
  shape?: ShapeFor<T, FirstArgument>,
): T | undefined {
  const type = readShape(shape, __tryCoerceLean);
  return fits(value, type) ? (present(value, type, effective(options)) as T) : undefined;
}
