import { setMark } from "../core/marks.js";
import { hasOnlyMethods } from "../core/queries.js";
import { isEnumerable } from "../core/reflect.js";
import { addConversions, mayConvert } from "./conversions.js";
import { interpretedMethod } from "./methods.js";
import { recordOf } from "./record.js";
import type { ViewRecord } from "./record.js";
import { emittedMethods } from "./stubs.js";

export function createView(record: ViewRecord): object {
  const { type, parts, options } = record;
  if (parts.assemble && (!hasOnlyMethods(type) || record.isIrregular || options?.trust)) return parts.assemble(record);
  const view = emittedMethods(record) ?? interpretedMethods(record);
  if (mayConvert(record)) addConversions(view, record);
  setMark(view, record);
  return (record.view = view);
}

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
