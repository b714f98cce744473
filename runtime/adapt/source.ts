import { isRequired } from "../core/queries.js";
import { ownProperty } from "../core/reflect.js";
import type { Key, Member, ObjectType } from "../core/type.js";
import { boxed, get, isFunction, put } from "../core/values.js";
import type { Callable } from "../core/values.js";
import { lengthOf, withLength } from "../view/length.js";
import { isUnique, uniqueMember } from "../view/unique.js";
import type { Supply } from "./supply.js";

/** The forwarding object before it has members, and the prototype that holds those that nothing supplies yet. */
export interface Blank {
  source: object;
  absent: object | undefined;
}

export function blankSource(value: unknown, type: ObjectType, passThrough: (member: Member) => Supply): Blank {
  if (isFunction(value) && (type.calls ?? type.constructs)) return { source: twinOf(value), absent: undefined };
  // A prototype of its own would give each source a hidden class of its own, so only these have one.
  const absent = type.uniqueKeys ? passingUnique(passThrough) : type.members.every(isRequired) ? undefined : {};
  return { source: absent ? boxed(Object.create(absent)) : {}, absent };
}

export function addMember(source: object, key: Key, { property, hidden }: Supply): void {
  // An assignment is many times as fast, and does the same to a key that is not inherited.
  if (property.writable && !hidden && !(key in source)) return put(source, key, property.value);
  // It was made for this use alone, and a copy would cost more than all the rest.
  property.enumerable = !hidden;
  property.configurable = true;
  Object.defineProperty(source, key, property);
}

/** A prototype that passes every unique symbol through, since a Proxy has some that it does not list. */
function passingUnique(supply: (member: Member) => Supply): object {
  const holding = (target: object, key: Key): object => {
    if (isUnique(key) && !(key in target)) Object.defineProperty(target, key, supply(uniqueMember(key)).property);
    return target;
  };
  return new Proxy(
    {},
    {
      get: (target, key) => get(holding(target, key), key),
      set: (target, key, given, receiver) => Reflect.set(holding(target, key), key, given, receiver),
    },
  );
}

/** A function that does what `original` does, and has no members yet. */
function twinOf(original: Callable): Callable {
  function twin(this: unknown, ...args: unknown[]): unknown {
    // The compiler types `new.target` as this function, though a subclass or `undefined` arrives too.
    const newTarget = new.target as Callable | undefined;
    if (!newTarget) return Reflect.apply(original, this, args);
    return Reflect.construct(original, args, newTarget === twin ? original : newTarget);
  }
  twin.prototype = ownProperty(original, "prototype")?.value as unknown;
  Object.defineProperty(twin, "name", { value: ownProperty(original, "name")?.value });
  return withLength(twin, 0, lengthOf(original));
}
