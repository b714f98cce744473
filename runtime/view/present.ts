import { bestArm } from "../check/arms.js";
import { markOf } from "../check/marks.js";
import { eachPart } from "../check/rules.js";
import { contractOf } from "../contract/contract.js";
import { mapWhenAwaited } from "../contract/promise.js";
import { checkSettled, promisedBy } from "../contract/result.js";
import { sameType } from "../descriptor/equal.js";
import { hasMethods, topTypes } from "../descriptor/type.js";
import type { ObjectType, Type } from "../descriptor/type.js";
import { createView } from "./create.js";
import { boundaryFor, openView } from "./deep.js";
import type { ViewOptions } from "./options.js";
import { recordOf, ViewRecord } from "./record.js";

const VIEWED = /* @__PURE__ */ Symbol();

/** Whether `coerce` gives anything but the value itself. */
export function needsViews(type: Type & { [VIEWED]?: boolean }): boolean {
  return (type[VIEWED] ??= topTypes(type).some(hasMethods));
}

/** What `coerce` returns for a value that fits. */
export function present(value: unknown, type: Type, options: ViewOptions | undefined): unknown {
  if (!needsViews(type) || value == null) return value;
  if (type.kind === "object" && type.holds === "promise") return checkedPromise(value, type, options);
  return type.kind === "object" ? viewOf(value, type, options) : presentWithin(value, type, options);
}

/** A promise as `T` is checked when it is awaited, and not before: nobody may be there to hear of a rejection. */
function checkedPromise(promise: object, type: ObjectType, options: ViewOptions | undefined): object {
  const promised = promisedBy(type, promise);
  if (!promised) return promise;
  const record = new ViewRecord(promise, type, options);
  const contract = contractOf(boundaryFor(record), { key: "", type });
  const settle = (value: unknown): unknown => checkSettled(contract, [], promised, value, settle);
  return (record.view = mapWhenAwaited(promise, settle));
}

function viewOf(value: unknown, type: ObjectType, options: ViewOptions | undefined): unknown {
  const own = markOf(value)?.type;
  if (own && !options && sameType(own, type)) return value;
  return openView(new ViewRecord(own ? withoutLayer(value, type) : value, type, options));
}

/** Drops an earlier view of the same type from under a new one, so that views never pile up. */
function withoutLayer(value: unknown, type: Type): unknown {
  const record = recordOf(value);
  if (!record || record.options || record.source !== record.original) return value;
  if (sameType(record.type, type)) return record.source;
  const source = withoutLayer(record.source, type);
  return source === record.source ? value : createView(new ViewRecord(source, record.type));
}

/** Unions and lists. A list is copied once, however often it occurs, and without recursion. */
function presentWithin(root: unknown, rootType: Type, options: ViewOptions | undefined): unknown {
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
