import { attempt, findProperty, hasBrand, ownProperty } from "../core/reflect.js";
import { contentsOf } from "../kinds/built-in.js";
import { eachPart } from "../core/rules.js";
import { isFunction, isObject } from "../core/values.js";
import { checkedSteps } from "../contract/iterator.js";
import { isPlainPromise } from "../contract/promise.js";
import type { ObjectType, Type } from "../core/type.js";
import { lengthOf, withLength } from "../view/length.js";
import { markStored } from "./objects.js";
import type { Changes, Visit } from "./objects.js";
import type { Session, Where } from "./session.js";

export function followItems(list: unknown[], type: Type, where: Where, visit: Visit): void {
  eachPart(list, type, (item, itemType, at) => {
    const followed = visit(item, itemType, where);
    if (followed !== item && at !== undefined && Reflect.set(list, at, followed)) markStored(followed);
    return true;
  });
}

/** A key, or an item of a `Set`, cannot be replaced without losing its place, so it gets no stand-in. */
export function followContents(
  collection: object,
  { holds, of: [first, second] = [] }: ObjectType,
  where: Where,
  visit: Visit,
): void {
  const keys = contentsOf(collection, holds === "entries" ? Map : Set, "keys") ?? [];
  for (const key of keys) if (first) visit(key, first, where);
  if (holds !== "entries" || !second) return;
  contentsOf(collection, Map, "values")?.forEach((value, at) => {
    const followed = visit(value, second, where);
    if (followed === value) return;
    Map.prototype.set.call(collection, keys[at], followed);
    markStored(followed);
  });
}

/** A promise that no call has returned, such as `client.ready`, can only be listened to. */
export function followPromise(session: Session, promise: object, { of: [type] = [] }: ObjectType, where: Where): void {
  if (type && isPlainPromise(promise))
    promise.then((value) => session.follow(value, type, where)).catch(() => undefined);
}

/** The items of an iterable that has them at hand. Others give theirs only through calls. */
export function itemsAtHand(iterable: object): unknown[] | undefined {
  if (Array.isArray(iterable)) return iterable as unknown[];
  return attempt(() => hasBrand(iterable, "Set"), false) ? contentsOf(iterable, Set, "values") : undefined;
}

/** Shadows for the methods of an iterator or iterable. */
export function planSteps(session: Session, iterator: object, type: ObjectType, where: Where): Changes {
  const adopt = (inner: object): unknown => session.follow(inner, type, where);
  const override = checkedSteps(
    { ...where, signatures: [] },
    iterator,
    type,
    where.path ?? String(where.member),
    adopt,
  );
  const properties: Changes["properties"] = new Map();
  for (const key of ["next", "throw", "return", Symbol.iterator, Symbol.asyncIterator] as const) {
    const method: unknown = (ownProperty(iterator, key) ?? findProperty(iterator, key))?.value;
    const shadow = isObject(method) && isFunction(method) && override(key, method);
    if (shadow) properties.set(key, { value: withLength(shadow, 0, lengthOf(method)) });
  }
  return { properties, isServed: false };
}
