import { eachPart } from "../core/fits.js";
import { hasMethods, soleArm, topTypes } from "../core/queries.js";
import type { Type } from "../core/type.js";
import { isObject } from "../core/values.js";
import { bestArm } from "../kinds/arms.js";
import { createView } from "./create.js";
import type { ViewOptions } from "./options.js";
import { viewOf } from "./present.js";
import type { Present, ViewParts } from "./record.js";

const VIEWED = /* @__PURE__ */ Symbol();

/** Whether `coerce` gives anything but the value itself. */
export function needsViews(type: Type & { [VIEWED]?: boolean }): boolean {
  return (type[VIEWED] ??= topTypes(type).some(hasMethods));
}

/** What `coerce` gives for a value that fits a type of any kind. */
export const present: Present = (value, type, options, parts) => {
  if (!needsViews(type) || value == null) return value;
  if (type.kind !== "object") return presentWithin(value, type, options, parts);
  return type.holds === "promise"
    ? parts.checkedPromise?.(value, type, options, parts)
    : viewOf(value, type, options, parts);
};

const SOLE = /* @__PURE__ */ Symbol();

/** The arm that a value which fits is taken for. Many unions have just one that an object could fit. */
function armFor(value: unknown, whole: Type & { [SOLE]?: Type | false }): Type | undefined {
  if (whole.kind !== "union") return whole;
  return (isObject(value) && (whole[SOLE] ??= soleArm(whole) ?? false)) || bestArm(value, whole);
}

/** Unions and lists. A list is copied once, however often it occurs, and without recursion. */
function presentWithin(root: unknown, rootType: Type, options: ViewOptions | undefined, parts: ViewParts): unknown {
  let copies: Map<unknown, { copy: unknown[]; type: Type }> | undefined;
  const presentOne = (value: unknown, whole: Type): unknown => {
    const type = armFor(value, whole);
    if (!type || !needsViews(type)) return value;
    if (type.kind === "object") return present(value, type, options, parts);
    // Only a trusted value can be anything else.
    if (!Array.isArray(value)) return value;
    copies ??= new Map();
    const entry = copies.get(value) ?? { copy: [...(value as unknown[])], type };
    copies.set(value, entry);
    return entry.copy;
  };
  const presented = presentOne(root, rootType);
  if (!copies) return presented;
  for (const [list, { copy, type }] of copies) {
    if (type.kind === "array") {
      for (let at = 0; at < copy.length; at++) copy[at] = presentOne(copy[at], type.type);
      continue;
    }
    eachPart(list, type, (item, itemType, at) => {
      if (typeof at === "number") copy[at] = presentOne(item, itemType);
      return true;
    });
  }
  return presented;
}

/** For a union or a list that holds objects with methods. */
export const viewsWithin: ViewParts = { present, createView };
