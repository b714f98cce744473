import { findProperty, prototypeOf } from "../core/reflect.js";
import { isFunction, isObject } from "../core/values.js";
import { admits, findingsAt, report } from "../contract/blame.js";
import { contractOf } from "../contract/contract.js";
import type { Boundary } from "../contract/contract.js";
import { printKey } from "../core/print.js";
import type { Member } from "../core/type.js";
import { originalOf } from "./layers.js";

/** An accessor that checks, and follows, what passes through the one that `owner` has for a member. */
export function shadowAccessor(
  boundary: Boundary,
  owner: object,
  member: Member,
  own: PropertyDescriptor | undefined,
): PropertyDescriptor {
  const { key, type, writes = type } = member;
  const path = printKey(key);
  const current = (): PropertyDescriptor | undefined => own ?? findProperty(prototypeOf(owner) ?? {}, key);
  const isAbsent = (value: unknown): boolean => value === undefined && !!member.optional;
  let seen: unknown;

  function getter(this: unknown): unknown {
    const property = current();
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it is applied to the receiver
    const value: unknown = property?.get ? Reflect.apply(property.get, originalOf(this), []) : property?.value;
    const contract = { ...contractOf(boundary, member), entry: getter };
    // An object that is read again is not walked again.
    if (!(isObject(value) && value === seen) && !isAbsent(value) && !admits(boundary, value, type, "implementation"))
      report(contract, "implementation", "holds a wrong value", findingsAt(boundary, value, type, path));
    seen = value;
    // A function that a getter gives is the member itself, and has no path of its own.
    return boundary.cross(contract, value, type, "implementation", isFunction(value) ? "" : path);
  }

  function setter(this: unknown, value: unknown): void {
    const contract = { ...contractOf(boundary, member), entry: setter };
    if (!isAbsent(value) && !admits(boundary, value, writes, "caller"))
      report(contract, "caller", "was given a wrong value", findingsAt(boundary, value, writes, path));
    current()?.set?.call(originalOf(this), boundary.cross(contract, value, writes, "caller", path));
  }

  const found = current();
  return { get: found?.get && getter, set: found?.set && setter };
}
