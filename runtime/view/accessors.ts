import type { Member } from "../descriptor/type.js";
import { read, write, writeOwn } from "./members.js";
import type { AddMembers, ViewRecord } from "./record.js";

/** Accessors are shared between views, so each view that has any holds its record under this key. */
export const RECORD = /* @__PURE__ */ Symbol("quacks");

export type Holder = { [RECORD]: ViewRecord };

export function holdRecord(view: object, record: ViewRecord): void {
  // Configurable, so that a reactive Proxy around the view may answer with its own wrappers.
  Object.defineProperty(view, RECORD, { value: record, configurable: true });
}

/** True of a view and of a Proxy around it, but not of an object that inherits from it. */
export function isHolder(value: object): value is Holder {
  return Object.hasOwn(value, RECORD);
}

export function createAccessor(member: Member, addMembers: AddMembers): PropertyDescriptor {
  function getter(this: Holder): unknown {
    return read(this[RECORD], member, getter, addMembers);
  }
  function setter(this: object, value: unknown): void {
    if (isHolder(this)) write(this[RECORD], member, value, setter);
    else writeOwn(this, member.key, value);
  }
  return { get: getter, set: setter, enumerable: true, configurable: true };
}
