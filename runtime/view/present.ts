import { sameType } from "../core/equal.js";
import { markOf } from "../core/marks.js";
import type { Type } from "../core/type.js";
import { createView } from "./create.js";
import { recordOf, ViewRecord } from "./record.js";
import type { Present, ViewParts } from "./record.js";

/** What `coerce` gives for an object type with methods. */
export const viewOf: Present = (value, type, options, parts) => {
  // Only a trusted value can be missing.
  if (value == null || type.kind !== "object") return value;
  const own = markOf(value)?.type;
  if (own && !options && sameType(own, type)) return value;
  const record = new ViewRecord(own ? withoutLayer(value, type) : value, type, parts, options);
  return parts.openView ? parts.openView(record) : createView(record);
};

/** Drops an earlier view of the same type from under a new one, so that views never pile up. */
function withoutLayer(value: unknown, type: Type): unknown {
  const record = recordOf(value);
  if (!record || record.options || record.source !== record.original) return value;
  if (sameType(record.type, type)) return record.source;
  // Another copy of the runtime may keep its records otherwise.
  if (!(record instanceof ViewRecord)) return value;
  const source = withoutLayer(record.source, type);
  return source === record.source ? value : createView(new ViewRecord(source, record.type, record.parts));
}

/** For an object type with methods. */
export const views: ViewParts = { present: viewOf };
