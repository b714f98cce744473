import type { Type } from "../core/type.js";

export const any: Type = { kind: "any" };
export const unknown: Type = { kind: "unknown" };
export const never: Type = { kind: "never" };
export const void_: Type = { kind: "void" };
export const undefined_: Type = { kind: "undefined" };
export const null_: Type = { kind: "null" };
export const string: Type = { kind: "string" };
export const number: Type = { kind: "number" };
export const boolean: Type = { kind: "boolean" };
export const bigint: Type = { kind: "bigint" };
export const symbol: Type = { kind: "symbol" };
/** The type `object`. */
export const nonPrimitive: Type = { kind: "nonPrimitive" };
