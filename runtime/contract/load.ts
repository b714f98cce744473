import { useEveryCheckFeature } from "../tables/load.js";
import { readShape } from "../core/read.js";
import type { Type } from "../core/type.js";
import { wrapCallback, wrapperAt } from "./callback.js";
import { contracts } from "./features.js";
import { checkGuard } from "./guards.js";
import { contenders, errorFirstSignatures, instanceFor } from "./overloads.js";
import { checkResolved, followPromise } from "./settled.js";
import { withRejection } from "./thenable.js";

export function useCallbacks(): void {
  Object.assign(contracts, { wrapCallback, wrapperAt, withRejection, errorFirstSignatures } satisfies Partial<
    typeof contracts
  >);
}

export function useOverloads(): void {
  Object.assign(contracts, { contenders, instanceFor } satisfies Partial<typeof contracts>);
}

export function useGuards(): void {
  contracts.checkGuard = checkGuard;
}

export function usePromises(): void {
  Object.assign(contracts, { followPromise, checkResolved } satisfies Partial<typeof contracts>);
}

let isWhole = false;

export function useEveryContractFeature(): void {
  for (const use of [useEveryCheckFeature, useCallbacks, useOverloads, useGuards, usePromises]) use();
  isWhole = true;
}

/** The type that a shape stands for, whatever features it needs. `entry` is the function that the user called. */
export function load(shape: unknown, entry: unknown): Type {
  if (!isWhole) useEveryContractFeature();
  return readShape(shape, entry);
}
