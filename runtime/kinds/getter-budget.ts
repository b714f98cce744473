import { armsOf } from "../core/queries.js";
import { findProperty } from "../core/reflect.js";
import type { Member, Type } from "../core/type.js";
import { peek } from "../core/values.js";

// A getter such as `get inverse()` can make objects for ever, so following getters has a price.

export const BUDGET = 100_000;
/** Above this depth nothing is charged, so that wide data is walked in full and read only once. */
export const SHALLOW = 16;

function isStored(owner: unknown, { key }: Member): boolean {
  return "value" in (findProperty(owner, key) ?? {});
}

function hasParts(type: Type): boolean {
  return type.kind === "object"
    ? !!(type.members.length || type.indexes || type.of)
    : /^(array|tuple|intersection)$/.test(type.kind);
}

/** Whether reading a member runs code, a getter's or a Proxy's, and may give more to walk. */
export function isComputed(owner: unknown, member: Member): boolean {
  return armsOf(member.type).some(hasParts) && !isStored(owner, member);
}

/** The price of having read `part` from a computed member. */
export function priceOf(owner: unknown, member: Member, part: unknown): number {
  // The getter has put its object in its own place, where it stays in memory for good.
  if (isStored(owner, member)) return 100;
  // One that answers alike twice may be a mere link of a long list.
  return peek(owner, member.key) === part ? 1 : 10;
}
