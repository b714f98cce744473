import { bestArm } from "../core/arms.js";
import { eachPart } from "../core/rules.js";
import { isObject } from "../core/values.js";
import { soleArm } from "../core/type.js";
import type { Type } from "../core/type.js";
import type { ViewOptions } from "./options.js";
import { needsViews, present } from "./present.js";

const SOLE = /* @__PURE__ */ Symbol();

/** The arm that a value which fits is taken for. Many unions have just one that an object could fit. */
function armFor(value: unknown, whole: Type & { [SOLE]?: Type | false }): Type | undefined {
  if (whole.kind !== "union") return whole;
  return (isObject(value) && (whole[SOLE] ??= soleArm(whole) ?? false)) || bestArm(value, whole);
}

/** Unions and lists. A list is copied once, however often it occurs, and without recursion. */
export function presentWithin(root: unknown, rootType: Type, options: ViewOptions | undefined): unknown {
  let copies: Map<unknown, { copy: unknown[]; type: Type }> | undefined;
  const presentOne = (value: unknown, whole: Type): unknown => {
    const type = armFor(value, whole);
    if (!type || !needsViews(type)) return value;
    if (type.kind === "object") return present(value, type, options);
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
