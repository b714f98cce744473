import { fitsAnything } from "../core/queries.js";
import type { Judge, OfKind, Type, Visit } from "../core/type.js";
import { peek } from "../core/values.js";
import { withFields } from "./define.js";
import type { Fields } from "./define.js";

function shallowVerdict(this: OfKind<"array">, value: unknown): boolean | undefined {
  return Array.isArray(value) && (fitsAnything(this.type) || undefined);
}

function eachPart(this: OfKind<"array">, list: unknown[], visit: Visit): boolean {
  const { length } = list;
  for (let at = 0; at < length; at++) if (!visit(peek(list, at), this.type, at)) return false;
  return true;
}

/** A long list is tested so many items at a time, and only a run that fails is gone through item by item. */
const RUN = 1024;

function eachSuspect(this: OfKind<"array">, list: unknown[], visit: Visit, judge: Judge): boolean {
  for (let start = 0; start < list.length; start += RUN) {
    const end = Math.min(start + RUN, list.length);
    // The first run is not copied, since a list whose items are all wrong needs only a few of them read.
    if (this.test && start > 0 && judge(list.slice(start, end), this)) continue;
    for (let at = start; at < end; at++) if (!visit(peek(list, at), this.type, at)) return true;
  }
  return true;
}

export function array(type: Type, fields?: Fields): Type {
  return withFields({ kind: "array", type, shallowVerdict, eachPart, eachSuspect }, fields);
}
