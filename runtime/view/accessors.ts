import type { Member, ObjectType } from "../core/type.js";
import { checkRead, read, write, writeOwn } from "./members.js";
import type { AddMembers, ViewParts, ViewRecord } from "./record.js";
import { compiledMethods } from "./stubs.js";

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

function assign(receiver: object, member: Member, value: unknown, entry: unknown): void {
  if (isHolder(receiver)) write(receiver[RECORD], member, value, entry);
  else writeOwn(receiver, member.key, value);
}

/** By member. Emitted ones hand over each value that they do not accept, with the member's place and themselves. */
export function createAccessors(type: ObjectType, parts: ViewParts, addMembers: AddMembers): PropertyDescriptor[] {
  // Emitted accessors and the member list come from one descriptor.
  const at = (place: number): Member => type.members[place] as Member;
  const readAnew = (record: ViewRecord, place: number, value: unknown, entry: unknown): unknown => {
    const given = checkRead(record, at(place), value, entry, addMembers);
    if (record.slots) (record.recent ??= [])[place] = record.slots.get(at(place).key);
    return given;
  };
  const emitted = compiledMethods(type, parts)?.accessors?.(
    RECORD,
    (record: ViewRecord, place: number, value: unknown, entry: unknown) => {
      const slot = record.recent?.[place];
      return (slot && slot.seen === value && slot.given) || readAnew(record, place, value, entry);
    },
    (receiver: object, place: number, value: unknown, entry: unknown) => assign(receiver, at(place), value, entry),
  );
  return type.members.map((member, place) => ({ ...createAccessor(member, addMembers), ...emitted?.[place] }));
}

export function createAccessor(member: Member, addMembers: AddMembers): PropertyDescriptor {
  function getter(this: Holder): unknown {
    return read(this[RECORD], member, getter, addMembers);
  }
  function setter(this: object, value: unknown): void {
    assign(this, member, value, setter);
  }
  return { get: getter, set: setter, enumerable: true, configurable: true };
}
