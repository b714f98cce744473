import { sameType } from "../core/equal.js";
import { setMark } from "../core/marks.js";
import type { Type } from "../core/type.js";
import { addConversions } from "./conversions.js";
import { effective } from "./options.js";
import { recordOf, ViewRecord } from "./record.js";
import type { Present } from "./record.js";

/** What `coerce` gives for an object type with methods. */
export const viewOf: Present = (value, type, given, parts) => {
  // Only a trusted value can be missing.
  if (value == null || type.kind !== "object") return value;
  const options = effective(given);
  const own = recordOf(value);
  if (own && !options && sameType(own.type, type)) return value;
  return parts.createView?.(new ViewRecord(own ? withoutLayer(value, type) : value, type, parts, options));
};

/** Drops an earlier view of the same type from under a new one, so that views never pile up. */
function withoutLayer(value: unknown, type: Type): unknown {
  const record = recordOf(value);
  if (!record || record.options || record.source !== record.original) return value;
  if (sameType(record.type, type)) return record.source;
  // Another copy of the runtime may keep its records otherwise.
  if (!(record instanceof ViewRecord)) return value;
  const source = withoutLayer(record.source, type);
  return source === record.source
    ? value
    : record.parts.createView?.(new ViewRecord(source, record.type, record.parts));
}

/** Makes a view of an object that holds nothing but its methods. */
export function finishView(view: object, record: ViewRecord): object {
  addConversions(view, record);
  setMark(view, record);
  return (record.view = view);
}
