import { setMark } from "../check/marks.js";
import { get, isFunction } from "../check/values.js";
import type { Callable } from "../check/values.js";
import { call, construct } from "../contract/call.js";
import { contractOf } from "../contract/contract.js";
import type { Contract } from "../contract/contract.js";
import { boundaryOf } from "./boundary.js";
import { withIndexes } from "./indexes.js";
import { addMembers, layoutOf } from "./layout.js";
import type { ViewRecord } from "./record.js";
import { emittedMethods } from "./stubs.js";

export function createView(record: ViewRecord): object {
  // An adapted view may have members to hide, which the emitted object would show.
  const isEmittedWhole = layoutOf(record.type).isPlain && record.source === record.original;
  const view = (isEmittedWhole && emittedMethods(record)) || assemble(record);
  setMark(view, record);
  return (record.view = view);
}

function assemble(record: ViewRecord): object {
  const { type, source } = record;
  const isCallable = isFunction(source) && (type.calls ?? type.constructs);
  const base = addMembers(isCallable ? functionView(record, source) : {}, record);
  return type.indexes ? withIndexes(base, record) : base;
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
  return Object.defineProperties(view, { name: { value: source.name }, length: { value: source.length } });
}
