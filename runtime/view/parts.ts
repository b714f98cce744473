import { assertTrustIsKnown, joinParts } from "../contract/contract.js";
import { everyCallPart } from "../contract/every-part.js";
import { assemble } from "./assemble.js";
import { functionView } from "./callable.js";
import { viewCallbacks } from "./callbacks.js";
import { crossDeep, openView } from "./deep.js";
import { isChecked, memberFunction } from "./functions.js";
import { indexTraps } from "./indexes.js";
import { catchUp, createLatePrototype } from "./late.js";
import { addedMembers, jsonOf, snapshotOf } from "./printing.js";
import { checkedPromise } from "./promised.js";
import type { Present, ViewParts } from "./record.js";
import { showFunctionsAsData } from "./spies.js";
import { uniqueMembers } from "./unique.js";
import { present, viewsWithin } from "./within.js";

// The parts of a view that are made of several files. `everyViewPart` serves a type of any kind, under any options.

/** For a view with a member that is no plain method. */
export const properties: ViewParts = { assemble, jsonOf, snapshotOf };

/** For a view of a function, or with a function that can be written or be absent. */
export const functions: ViewParts = { functionView, isChecked, memberFunction, showFunctionsAsData };

/** For a view with index signatures. */
export const indexes: ViewParts = { indexTraps };

/** For a view with members that may be absent. */
export const optionals: ViewParts = { createLatePrototype, uniqueMembers, catchUp };

const presentUnderAnyOptions: Present = (value, type, options, parts) => {
  assertTrustIsKnown(options);
  return present(value, type, options, parts);
};

export const everyViewPart: ViewParts = /* @__PURE__ */ joinParts<ViewParts>([
  everyCallPart,
  viewsWithin,
  viewCallbacks,
  properties,
  functions,
  indexes,
  optionals,
  { present: presentUnderAnyOptions, createView: openView, crossDeep, checkedPromise, addedMembers },
]);
