import type { ObjectType } from "../core/type.js";
import { has } from "../core/reflect.js";
import { isFunction, peek } from "../core/values.js";

/** Whether a value has something under a key. A Proxy may serve a key that it does not admit to having. */
export function hasMember(value: unknown, key: PropertyKey): boolean {
  return has(value, key) || peek(value, key) !== undefined;
}

export function isThenable(value: unknown): boolean {
  return isFunction(peek(value, "then"));
}

/**
 * Whether a value is of another kind than a type whose members are all optional: a primitive, list, promise or function
 * that has none of them. The compiler refuses those too.
 */
export function isOtherKind(value: unknown, { members }: ObjectType): boolean {
  const isOrdinary = typeof value === "object" && !Array.isArray(value) && !isThenable(value);
  return !isOrdinary && !members.some(({ key }) => hasMember(value, key));
}
