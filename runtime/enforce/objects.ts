import { sameType } from "../core/equal.js";
import { eachPart } from "../core/fits.js";
import { armsOf, fitsAnything, isMethod } from "../core/queries.js";
import { allKeys, attempt, findProperty, ownKeys, ownProperty, prototypeOf, tagOf } from "../core/reflect.js";
import type { Key, Member, ObjectType, Type } from "../core/type.js";
import { isFunction, isObject, peek } from "../core/values.js";
import type { Callable } from "../core/values.js";
import { coversKey } from "../kinds/record.js";
import { shadowAccessor } from "./accessors.js";
import { EnforceBoundary } from "./boundary.js";
import { isCallers, layerBehind } from "./layers.js";
import type { Layer } from "./layers.js";
import { shadowsFor, typesHeldBy } from "./methods.js";
import { leadsToCalls } from "./reach.js";
import type { Changes, Follow, Session, Where } from "./session.js";

/** A type's members, and those that the object has under its index signatures. */
function membersOf(owner: object, { members, indexes, asyncIterator }: ObjectType): Member[] {
  const entries = (indexes?.some(({ type }) => leadsToCalls(type)) ? ownKeys(owner) : []).flatMap((key) => {
    const index = !members.some((member) => member.key === key) && indexes?.find((each) => coversKey(each, key));
    return index ? { key, type: index.type } : [];
  });
  const iteration = asyncIterator ? [{ key: Symbol.asyncIterator, type: asyncIterator }] : [];
  return [...members, ...entries, ...iteration].filter(({ type }) => !fitsAnything(type) && type.gap !== "tag");
}

/** Whether a function is nothing but a way to run some code, so that any function of its name and length will do for it. */
function isBare(method: Callable, { type }: Member): boolean {
  const prototype: unknown = ownProperty(method, "prototype")?.value;
  return (
    tagOf(method) === "Function" &&
    allKeys(method).every((key) => /^(length|name|prototype|arguments|caller)$/.test(String(key))) &&
    allKeys(prototype ?? {}).length < 2 &&
    armsOf(type).every((arm) => arm.kind !== "object" || !arm.members.length)
  );
}

/** Works out the checks for an object's members, and follows its data. */
export function planChanges(session: Session, owner: object, type: ObjectType, visit: Follow): Changes {
  const changes: Changes = { properties: new Map(), isServed: false };
  const boundary = new EnforceBoundary(session, type);
  const methods: Member[] = [];
  const ownMethods: [Key, Callable][] = [];
  for (const member of membersOf(owner, type)) {
    const { key } = member;
    const own = ownProperty(owner, key);
    const property = own ?? findProperty(owner, key);
    if (property && !("value" in property)) {
      changes.properties.set(key, shadowAccessor(boundary, owner, member, own));
      continue;
    }
    const value = peek(owner, key);
    if (!isObject(value) || isCallers(value) || !leadsToCalls(member.type)) continue;
    if (typesHeldBy(value).some((held) => sameType(held, member.type))) continue;
    if (!property) {
      changes.isServed = true;
      changes.properties.set(key, shadowAccessor(boundary, owner, member, { get: () => peek(owner, key) }));
    } else if (isFunction(value) && isMethod(member) && (!own || isBare(value, member))) {
      methods.push(member);
      if (own) ownMethods.push([key, value]);
    } else {
      const followed = visit(value, member.type, { boundary, member: key, provider: "implementation" });
      if (followed !== value) changes.properties.set(key, { value: followed });
    }
  }
  const shadows = methods.length ? shadowsFor(session, type, prototypeOf(owner), ownMethods) : undefined;
  for (const member of methods) changes.properties.set(member.key, { value: shadows?.shadowOf(member) });
  return changes;
}

/** Makes all of the changes or none, and says which. */
export function changeInPlace(layer: Layer, { properties, isServed }: Changes): boolean {
  if (isServed) return false;
  const owner = layer.original;
  const replaced: Layer["replaced"] = (layer.replaced = new Map());
  const change = ([key, property]: [Key, PropertyDescriptor]): boolean => {
    const own = ownProperty(owner, key);
    const isData = "value" in property;
    const added = { ...property, ...(isData && { writable: true }), configurable: true };
    if (!Reflect.defineProperty(owner, key, own ? property : added)) return false;
    replaced.set(key, { check: property, before: own });
    // A Proxy may take a property, and go on answering as before.
    return isData ? peek(owner, key) === property.value : ownProperty(owner, key)?.get === property.get;
  };
  if (!attempt(() => [...properties].every(change), false)) return (undoChanges(layer), false);
  for (const { value } of properties.values()) markStored(value);
  return true;
}

export function undoChanges({ original, replaced }: Layer): void {
  for (const [key, { check, before }] of replaced ?? []) {
    const now = ownProperty(original, key);
    // What the program has assigned since then, such as a spy, stays.
    if (now?.value !== check.value || now?.get !== check.get) continue;
    attempt(
      () => (before ? Reflect.defineProperty(original, key, before) : Reflect.deleteProperty(original, key)),
      false,
    );
  }
  replaced?.clear();
}

/** Notes that a value, if it is a stand-in, has been put where the implementation keeps its original. */
export function markStored(value: unknown): void {
  const layer = layerBehind(value);
  if (layer) layer.isStored = true;
}

export function followItems(list: unknown[], type: Type, where: Where, visit: Follow): void {
  eachPart(list, type, (item, itemType, at) => {
    const followed = visit(item, itemType, where);
    if (followed !== item && at !== undefined && Reflect.set(list, at, followed)) markStored(followed);
    return true;
  });
}
