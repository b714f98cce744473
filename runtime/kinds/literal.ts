import type { Literal } from "../core/format.js";
import type { OfKind, Type } from "../core/type.js";
import { withFields } from "./define.js";
import type { Fields } from "./define.js";

function isAmongValues(this: OfKind<"literal">, value: unknown): boolean {
  return this.values.some((literal) => literal === value);
}

/** One literal, a union of them, or an enum. */
export function literal(values: Literal[], fields?: Fields): Type {
  return withFields({ kind: "literal", values, shallowVerdict: isAmongValues }, fields);
}

export function bigintLiteral(digits: string, fields?: Fields): Type {
  const shallowVerdict = (value: unknown): boolean => typeof value === "bigint" && String(value) === digits;
  return withFields({ kind: "bigintLiteral", digits, shallowVerdict }, fields);
}

/** An enum of flags, which takes any combination of the bits in `mask`. */
export function bits(mask: number, fields?: Fields): Type {
  const shallowVerdict = (value: unknown): boolean => typeof value === "number" && (value & mask) === value;
  return withFields({ kind: "bits", mask, shallowVerdict }, fields);
}
