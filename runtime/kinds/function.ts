import type { Element, ObjectType, Signature, Type } from "../core/type.js";
import { isFunction } from "../core/values.js";
import { listPlaces, withFields } from "./define.js";
import type { Fields, Places } from "./define.js";

/** `fields` may hold the signature's `receiver`, its `guard` and its instances by key. */
export function signature(parameters: Places<Element>, returns: Type, fields?: object): Signature {
  return { parameters: listPlaces(parameters, "name"), returns, ...fields };
}

/** A function type with one signature and no members. Any other is an `object` with `calls`. */
export function fn(parameters: Places<Element>, returns: Type, fields?: Fields): ObjectType {
  const calls = [signature(parameters, returns)];
  return withFields<ObjectType>({ kind: "object", members: [], calls, shallowVerdict: isFunction }, fields);
}
