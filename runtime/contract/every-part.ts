import { callbacks } from "./callback.js";
import { joinParts } from "./contract.js";
import type { CallParts } from "./contract.js";
import { guards } from "./guards.js";
import { voidUnions } from "./ignored.js";
import { overloads } from "./overloads.js";
import { promises } from "./settled.js";
import { keptPromises } from "./watched-promise.js";

/** What serves a type of any kind. */
export const everyCallPart: CallParts = /* @__PURE__ */ joinParts([
  callbacks,
  overloads,
  guards,
  promises,
  keptPromises,
  voidUnions,
]);
