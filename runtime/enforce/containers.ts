import { checkedSteps } from "../contract/iterator.js";
import { isPlainPromise } from "../contract/promise.js";
import { attempt, findProperty, hasBrand, ownProperty } from "../core/reflect.js";
import type { ObjectType } from "../core/type.js";
import { isFunction, isObject } from "../core/values.js";
import { array } from "../kinds/array.js";
import { contentsOf } from "../kinds/built-in.js";
import { lengthOf, withLength } from "../view/length.js";
import { followItems, markStored } from "./objects.js";
import type { Changes, EnforceParts, Follow, Session, Where } from "./session.js";

/** A key, or an item of a `Set`, cannot be replaced without losing its place, so it gets no stand-in. */
function followEntries(
  collection: object,
  { holds, of: [first, second] = [] }: ObjectType,
  where: Where,
  visit: Follow,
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
function followPromise(session: Session, promise: object, { of: [type] = [] }: ObjectType, where: Where): void {
  if (type && isPlainPromise(promise))
    promise.then((value) => session.follow(value, type, where)).catch(() => undefined);
}

/** The items of an iterable that has them at hand. Others give theirs only through calls. */
function itemsAtHand(iterable: object): unknown[] | undefined {
  if (Array.isArray(iterable)) return iterable as unknown[];
  return attempt(() => hasBrand(iterable, "Set"), false) ? contentsOf(iterable, Set, "values") : undefined;
}

/** Shadows for the methods of an iterator or iterable. */
function planSteps(session: Session, iterator: object, type: ObjectType, where: Where): Changes {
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

function followContents(
  session: Session,
  value: object,
  type: ObjectType,
  where: Where,
  visit: Follow,
): Changes | undefined {
  if (type.holds === "promise") followPromise(session, value, type, where);
  else if (type.holds !== "items") followEntries(value, type, where, visit);
  else {
    const [items, item] = [itemsAtHand(value), type.of?.[0]];
    if (!items || !item) return planSteps(session, value, type, where);
    followItems(items, array(item), where, visit);
  }
  return undefined;
}

/** For a type that leads to a `Map`, a `Set`, an iterable or a promise. */
export const containers: EnforceParts = { followContents };
