import type { Type } from "../core/type.js";
import { isComputed, priceOf } from "../kinds/getter-budget.js";
import { eachEntry, isUnlike } from "../kinds/built-in.js";
import { checks } from "../core/features.js";
import { instantiate } from "./generics.js";
import { MARKER } from "../core/marks.js";
import { isModifier } from "../kinds/chainable.js";
import { readShape } from "../core/read.js";
import { canHold, eachIndexed } from "../kinds/record.js";
import { hasBrand } from "../core/reflect.js";
import { agrees, contradictedBy, SIGNED } from "../signed/classes.js";
import { hasCasing, matchesTemplate } from "../kinds/template.js";

export function useTexts(): void {
  Object.assign(checks, { hasCasing, matchesTemplate } satisfies Partial<typeof checks>);
}

export function useSignatures(): void {
  // A signed class may declare any type.
  useTexts();
  // Engines are slow to find that a global is missing, so these keys are there before any view or signed class is.
  for (const key of [MARKER, SIGNED]) Reflect.set(globalThis, key, Reflect.get(globalThis, key));
  Object.assign(checks, { agrees, contradictedBy } satisfies Partial<typeof checks>);
}

export function useModifiers(): void {
  checks.isModifier = isModifier;
}

export function useBuiltIns(): void {
  Object.assign(checks, { hasBrand, isUnlike, eachEntry } satisfies Partial<typeof checks>);
}

export function useRecords(): void {
  Object.assign(checks, { canHold, eachIndexed } satisfies Partial<typeof checks>);
}

export function useRecursion(): void {
  Object.assign(checks, { isComputed, priceOf } satisfies Partial<typeof checks>);
}

let isWhole = false;

export function useEveryCheckFeature(): void {
  for (const use of [useSignatures, useModifiers, useBuiltIns, useRecords, useRecursion]) use();
  checks.instantiate = instantiate;
  isWhole = true;
}

/** The type that a shape stands for, whatever features it needs. `entry` is the function that the user called. */
export function load(shape: unknown, entry: unknown): Type {
  if (!isWhole) useEveryCheckFeature();
  return readShape(shape, entry);
}
