import { readShape } from "../core/read.js";
import { useEveryContractFeature } from "../contract/load.js";
import type { Type } from "../core/type.js";
import { assemble } from "./assemble.js";
import { functionView } from "./callable.js";
import { crossDeep, openView } from "./deep.js";
import { views } from "./features.js";
import { memberFunction } from "./functions.js";
import { indexTraps } from "./indexes.js";
import { catchUp, createLatePrototype } from "./late.js";
import { checkedPromise } from "./promised.js";
import { showFunctionsAsData } from "./spies.js";
import { format1Stubs } from "./stubs.js";
import { uniqueMembers } from "./unique.js";
import { presentWithin } from "./within.js";

export function useProperties(): void {
  views.assemble = assemble;
}

export function useFunctions(): void {
  Object.assign(views, { functionView, memberFunction, showFunctionsAsData } satisfies Partial<typeof views>);
}

export function useIndexes(): void {
  views.indexTraps = indexTraps;
}

export function useOptionals(): void {
  Object.assign(views, { createLatePrototype, uniqueMembers, catchUp } satisfies Partial<typeof views>);
}

export function useUnions(): void {
  views.presentWithin = presentWithin;
}

/** What no lean call needs. */
function useTheRest(): void {
  Object.assign(views, { openView, crossDeep, checkedPromise, format1Stubs } satisfies Partial<typeof views>);
}

let isWhole = false;

export function useEveryViewFeature(): void {
  for (const use of [
    useEveryContractFeature,
    useProperties,
    useFunctions,
    useIndexes,
    useOptionals,
    useUnions,
    useTheRest,
  ])
    use();
  isWhole = true;
}

/** The type that a shape stands for, whatever features it needs. `entry` is the function that the user called. */
export function load(shape: unknown, entry: unknown): Type {
  if (!isWhole) useEveryViewFeature();
  return readShape(shape, entry);
}
