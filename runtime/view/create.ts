import { setMark } from "../check/marks.js";
import { get, isFunction, peek } from "../check/values.js";
import type { Callable } from "../check/values.js";
import { call, construct } from "../contract/call.js";
import { contractOf } from "../contract/contract.js";
import type { Contract } from "../contract/contract.js";
import { arityOf } from "../descriptor/type.js";
import { boundaryOf } from "./boundary.js";
import { addConversions, mayConvert } from "./conversions.js";
import { withIndexes } from "./indexes.js";
import { addMembers, layoutOf } from "./layout.js";
import { lengthOf, withLength } from "./length.js";
import type { ViewRecord } from "./record.js";
import { showFunctionsAsData } from "./spies.js";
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
  const members = addMembers(isCallable ? functionView(record, source) : {}, record);
  addConversions(members, record, !isPlain || !!isPartial);
  const base = type.indexes ? withIndexes(members, record) : members;
  return holdsFunctions || isPartial ? showFunctionsAsData(base, record) : base;
}

function functionView(record: ViewRecord, source: Callable): object {
  const { type } = record;
  const { calls = [], constructs = [] } = type;
  const contract: Contract = { ...contractOf(boundaryOf(record), { key: "", type }), signatures: calls, entry: view };
  function view(this: unknown, ...args: unknown[]): unknown {
    // The compiler types `new.target` as this function, though a subclass or `undefined` arrives too.
    const newTarget = new.target as Callable | undefined;
    if (!newTarget) return calls.length ? call(contract, source, this, args) : Reflect.apply(source, this, args);
    const target = newTarget === record.view ? source : newTarget;
    return constructs.length
      ? construct({ ...contract, signatures: constructs }, source, args, target)
      : Reflect.construct(source, args, target);
  }
  // Sharing the prototype keeps `instanceof` and `extends` working.
  if (constructs.length) view.prototype = get(source, "prototype");
  const name = peek(source, "name");
  Object.defineProperty(view, "name", { value: typeof name === "string" ? name : "" });
  return withLength(view, 0, lengthOf(source) ?? Math.max(0, arityOf(type)));
}
