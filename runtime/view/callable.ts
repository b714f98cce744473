import { call, construct } from "../contract/call.js";
import { contractOf } from "../contract/contract.js";
import type { Contract } from "../contract/contract.js";
import { arityOf } from "../core/queries.js";
import { allKeys, isEnumerable, ownProperty, prototypeOf } from "../core/reflect.js";
import { OWN_CALL } from "../core/type.js";
import { get, isFunction, peek, put } from "../core/values.js";
import type { Callable } from "../core/values.js";
import { RECORD } from "./accessors.js";
import { boundaryOf } from "./boundary.js";
import { lengthOf, withLength } from "./length.js";
import type { ViewRecord } from "./record.js";
import { emittedCall } from "./stubs.js";

/** Hosts tell plugins apart by the symbols that a function has, and by whether its prototype is that of an `async` one. */
function showMarkers(view: object, source: Callable): void {
  // A view of a view has a record of its own to hold.
  for (const key of allKeys(source).filter((each) => typeof each === "symbol" && each !== RECORD)) {
    Object.defineProperty(view, key, {
      get: () => get(source, key),
      set: (value) => put(source, key, value),
      enumerable: isEnumerable(source, key),
      configurable: true,
    });
  }
  const prototype = prototypeOf(source);
  if (!isFunction(prototype) && ownProperty(prototype, Symbol.toStringTag)) Object.setPrototypeOf(view, prototype);
}

/** The view of a function or a class, as yet without members. */
export function functionView(record: ViewRecord, source: Callable): object {
  const { type } = record;
  const { calls = [], constructs = [] } = type;
  const contract: Contract = { ...contractOf(boundaryOf(record), { key: "", type }), signatures: calls, entry: view };
  const emitted = emittedCall(record, OWN_CALL);
  function view(this: unknown, ...args: unknown[]): unknown {
    // The compiler types `new.target` as this function, though a subclass or `undefined` arrives too.
    const newTarget = new.target as Callable | undefined;
    if (!newTarget && emitted) return emitted(record, this, args);
    if (!newTarget) return calls.length ? call(contract, source, this, args) : Reflect.apply(source, this, args);
    const target = newTarget === record.view ? source : newTarget;
    return constructs.length
      ? construct({ ...contract, signatures: constructs }, source, args, target)
      : Reflect.construct(source, args, target);
  }
  // Sharing the prototype keeps `instanceof` and `extends` working.
  if (constructs.length) view.prototype = get(source, "prototype");
  showMarkers(view, source);
  const name = peek(source, "name");
  Object.defineProperty(view, "name", { value: typeof name === "string" ? name : "" });
  return withLength(view, 0, lengthOf(source) ?? Math.max(0, arityOf(type)));
}
