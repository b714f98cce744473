import { setMark } from "../core/marks.js";
import { hasOnlyMethods } from "../core/queries.js";
import { has, isEnumerable, ownProperty } from "../core/reflect.js";
import { isFunction, isObject } from "../core/values.js";
import { addConversions, addHidden } from "./conversions.js";
import { addMembers, layoutOf } from "./layout.js";
import { jsonOf, snapshotOf } from "./printing.js";
import { INSPECT } from "./record.js";
import type { ViewRecord } from "./record.js";

/** A view that is irregular, or is more than a set of methods. */
export function assemble(record: ViewRecord): object {
  const { type, source, isPartial, parts } = record;
  const layout = layoutOf(type, parts);
  const isCallable = isFunction(source) && (type.calls ?? type.constructs);
  const members = (isCallable && parts.functionView?.(record, source)) || {};
  const lacksSome = addMembers(members, record);
  const hasAccessors = !hasOnlyMethods(type) || isPartial;
  // A partial that leaves out its type's `toJSON` can be printed all the same.
  if (source !== record.original && ownProperty(source, "toJSON")?.enumerable === false) record.lacksJson = true;
  if (record.lacksJson || (hasAccessors && needsOwnJson(record)))
    addHidden(members, record, "toJSON", () => jsonOf(record));
  if (hasAccessors && !isCallable) addHidden(members, record, INSPECT, () => snapshotOf(record));
  // The original's own ways to print take the place of those.
  addConversions(members, record);
  const traps = type.indexes && parts.indexTraps?.(members, record);
  const base = traps ? new Proxy(members, traps) : members;
  const view =
    ((layout.holdsFunctions || isPartial) && parts.showFunctionsAsData?.(base, record, members, traps)) || base;
  setMark(view, record);
  // Last, since the engine gives a hidden class of its own to an object that gains a key after this.
  if ((lacksSome || type.uniqueKeys) && !isCallable && parts.createLatePrototype)
    Object.setPrototypeOf(members, (layout.late ??= parts.createLatePrototype(record, layout.accessors, addMembers)));
  return (record.view = view);
}

/** Whether `JSON.stringify` would read more through the view than it does of the original. */
function needsOwnJson({ original, type, parts }: ViewRecord): boolean {
  return (
    isObject(original) &&
    layoutOf(type, parts).dataKeys.some((key) => has(original, key) && !isEnumerable(original, key))
  );
}
