import { markOf } from "../core/marks.js";
import { sameType } from "../core/equal.js";
import { hasMethods, topTypes } from "../core/type.js";
import type { ObjectType, Type } from "../core/type.js";
import { createView } from "./create.js";
import { views } from "./features.js";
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
  if (type.kind === "object" && type.holds === "promise") return views.checkedPromise(value, type, options);
  return type.kind === "object" ? viewOf(value, type, options) : views.presentWithin(value, type, options);
}

function viewOf(value: unknown, type: ObjectType, options: ViewOptions | undefined): unknown {
  const own = markOf(value)?.type;
  if (own && !options && sameType(own, type)) return value;
  const record = new ViewRecord(own ? withoutLayer(value, type) : value, type, options);
  return options?.deep ? views.openView(record) : createView(record);
}

/** Drops an earlier view of the same type from under a new one, so that views never pile up. */
function withoutLayer(value: unknown, type: Type): unknown {
  const record = recordOf(value);
  if (!record || record.options || record.source !== record.original) return value;
  if (sameType(record.type, type)) return record.source;
  // This copy of the runtime may lack the features to make another copy's view anew.
  if (!(record instanceof ViewRecord)) return value;
  const source = withoutLayer(record.source, type);
  return source === record.source ? value : createView(new ViewRecord(source, record.type));
}
