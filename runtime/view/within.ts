import { bestArm } from "../check/arms.js";
import { eachPart } from "../check/rules.js";
import type { Type } from "../descriptor/type.js";
import type { ViewOptions } from "./options.js";
import { needsViews, present } from "./present.js";

/** Unions and lists. A list is copied once, however often it occurs, and without recursion. */
export function presentWithin(root: unknown, rootType: Type, options: ViewOptions | undefined): unknown {
  const copies = new Map<unknown, { copy: unknown[]; type: Type }>();
  const presentOne = (value: unknown, whole: Type): unknown => {
    const type = bestArm(value, whole);
    if (!type || !needsViews(type)) return value;
    if (type.kind === "object" || !Array.isArray(value)) return present(value, type, options);
    const entry = copies.get(value) ?? { copy: [...(value as unknown[])], type };
    copies.set(value, entry);
    return entry.copy;
  };
  const presented = presentOne(root, rootType);
  for (const [list, { copy, type }] of copies) {
    eachPart(list, type, (item, itemType, at) => {
      if (typeof at === "number") copy[at] = presentOne(item, itemType);
      return true;
    });
  }
  return presented;
}
