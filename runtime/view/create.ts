import { setMark } from "../check/marks.js";
import { isFunction } from "../check/values.js";
import { addConversions, mayConvert } from "./conversions.js";
import { views } from "./features.js";
import { addMembers, layoutOf } from "./layout.js";
import type { ViewRecord } from "./record.js";
import { emittedMethods } from "./stubs.js";

export function createView(record: ViewRecord): object {
  // An adapted view may have members to hide, which the emitted object would show.
  const isEmittedWhole = layoutOf(record.type).isPlain && record.source === record.original;
  const emitted = isEmittedWhole ? emittedMethods(record) : undefined;
  if (emitted && mayConvert(record)) addConversions(emitted, record, false);
  const view = emitted ?? assemble(record);
  setMark(view, record);
  return (record.view = view);
}

function assemble(record: ViewRecord): object {
  const { type, source, isPartial } = record;
  const { isPlain, holdsFunctions } = layoutOf(type);
  const isCallable = isFunction(source) && (type.calls ?? type.constructs);
  const members = addMembers(isCallable ? views.functionView(record, source) : {}, record);
  addConversions(members, record, !isPlain || !!isPartial);
  const base = type.indexes ? views.withIndexes(members, record) : members;
  return holdsFunctions || isPartial ? views.showFunctionsAsData(base, record) : base;
}
