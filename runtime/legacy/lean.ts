import { guardFor } from "../core/fits.js";
import { load } from "../tables/load.js";

// What the direct calls of format 2 import from "quacks". Each first called the `__use` functions for the features of its
// type. A table now brings them all, so those have nothing left to do.

export { coerce as __coerce, tryCoerce as __tryCoerce } from "../view/index.js";

function useNothing(): void {}

export {
  useNothing as __useBuiltIns,
  useNothing as __useCallbacks,
  useNothing as __useFunctions,
  useNothing as __useGuards,
  useNothing as __useIndexes,
  useNothing as __useModifiers,
  useNothing as __useOptionals,
  useNothing as __useOverloads,
  useNothing as __usePromises,
  useNothing as __useProperties,
  useNothing as __useRecords,
  useNothing as __useRecursion,
  useNothing as __useSignatures,
  useNothing as __useTexts,
  useNothing as __useUnions,
};

export function __quacksLike(value: unknown, guard: (value: unknown) => boolean): boolean {
  return guard(value);
}

export function __checkOf(shape: unknown): (value: unknown) => boolean {
  return guardFor(load(shape, __quacksLike));
}
