import { hasOnlyMethods } from "../core/queries.js";
import { isEnumerable } from "../core/reflect.js";
import { interpretedMethod } from "./methods.js";
import { finishView, viewOf } from "./present.js";
import { recordOf } from "./record.js";
import type { ViewParts, ViewRecord } from "./record.js";
import { emittedMethods } from "./stubs.js";

export function createView(record: ViewRecord): object {
  const { type, parts, options } = record;
  if (parts.assemble && (!hasOnlyMethods(type) || record.isIrregular || options?.trust)) return parts.assemble(record);
  return finishView(emittedMethods(record) ?? interpretedMethods(record), record);
}

/** For an object type with methods. */
export const views: ViewParts = { present: viewOf, createView };

function interpretedMethods(record: ViewRecord): object {
  const { source, type } = record;
  const view = {};
  for (const member of type.members) {
    // The source may be an adapted view, which holds the members that only throw as non-enumerable.
    const enumerable = !recordOf(source) || isEnumerable(source, member.key);
    const value = interpretedMethod(record, member);
    Object.defineProperty(view, member.key, { value, enumerable, writable: true, configurable: true });
  }
  return view;
}
