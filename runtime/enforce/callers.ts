import { allKeys, ownProperty, prototypeOf, tagOf } from "../core/reflect.js";
import { contentsOf } from "../kinds/built-in.js";
import { isFunction, isObject } from "../core/values.js";
import { isCallers, layersOf, markAsCallers } from "./layers.js";
import type { Session } from "./session.js";

/** How many objects of one argument are looked through, nearest first. */
const MOST_OBJECTS = 2000;

/**
 * Remembers the functions and objects in an argument as the caller's, so that they are left alone should they come
 * back. What the implementation passes to its own methods is not the caller's.
 */
export function noteCallers(session: Session, argument: object): void {
  if (session.depth > 1 && !session.hasCallbacks) return;
  const reached = new Set([argument]);
  const marked: object[] = [];
  const reach = (part: unknown): void => {
    if (isObject(part) && reached.size < MOST_OBJECTS) reached.add(part);
  };
  for (const value of reached) {
    if (layersOf(value).length || ArrayBuffer.isView(value) || (value !== argument && isCallers(value))) continue;
    if (Array.isArray(value)) {
      for (let at = 0; at < Math.min(value.length, MOST_OBJECTS); at++) reach(ownProperty(value, at)?.value);
      continue;
    }
    const isLiteral = !isFunction(value) && !prototypeOf(prototypeOf(value) ?? {});
    const properties = isFunction(value) ? [] : allKeys(value).map((key) => ownProperty(value, key));
    // An instance may refer to half the program, the implementation included.
    for (const property of properties) if (isLiteral || isFunction(property?.value)) reach(property?.value);
    if (!isLiteral)
      for (const type of [Map, Set]) if (tagOf(value) === type.name) contentsOf(value, type, "values")?.forEach(reach);
    // Nothing would ever be done to plain data, so it needs no mark.
    if (!isLiteral || properties.some((property) => property && ("get" in property || isFunction(property.value)))) {
      if (!isCallers(value)) marked.push(value);
      markAsCallers(value);
      if (session.depth < 2) session.mayCallBack = true;
      session.hasCallbacks ||= isFunction(value) || !isLiteral;
    }
  }
  if (session.depth > 1 && !session.mayCallBack && marked[0] === argument)
    (session.doubtful ??= new WeakMap()).set(argument, marked);
}

/**
 * An object that was first seen within a call that then returns it is the implementation's after all, as when a
 * cursor registers itself with its database. That holds only if the call was given nothing to call back.
 */
export function reclaim(session: Session, result: object): void {
  for (const part of session.doubtful?.get(result) ?? []) markAsCallers(part, false);
}
