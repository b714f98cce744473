import { fitsAnything } from "../core/queries.js";
import type { OfKind, Type, Visit } from "../core/type.js";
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

export function array(type: Type, fields?: Fields): Type {
  return withFields({ kind: "array", type, shallowVerdict, eachPart }, fields);
}
