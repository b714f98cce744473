import { isRequired } from "../core/queries.js";
import type { Key, Member } from "../core/type.js";
import { get } from "../core/values.js";
import { isHolder, RECORD } from "./accessors.js";
import type { Holder } from "./accessors.js";
import { isPresent, read, write } from "./members.js";
import type { AddMembers, ViewRecord } from "./record.js";
import { compiledMethods } from "./stubs.js";
import { isUnique, uniqueMember } from "./unique.js";

const NOTHING = /* @__PURE__ */ Symbol();

/** Gives a view the optional members that its source has gained. Any read that misses does that. */
export function catchUp(view: object): void {
  get(view, NOTHING);
}

/**
 * An absent member must not be `in` the view, and yet must appear once the source has it. A Proxy
 * as the prototype sees only the misses, so the members that are present stay fast.
 */
export function createLatePrototype(
  { type, parts }: ViewRecord,
  accessors: PropertyDescriptor[],
  addMembers: AddMembers,
): object {
  const presence = compiledMethods(type, parts)?.presence;
  const presenceOf = ({ source, original }: ViewRecord): number | undefined => {
    try {
      return source === original ? presence?.(source) : undefined;
    } catch {
      return undefined;
    }
  };
  const bits = new Map(
    type.members
      .filter((member) => !isRequired(member))
      .flatMap(({ key }, bit): [Key, number][] => (key in {} ? [] : [[key, 1 << bit]])),
  );
  const addGained = (view: object): void => {
    type.members.forEach((member, index) => {
      if (isHolder(view) && !Object.hasOwn(view, member.key) && isPresent(view[RECORD], member))
        Reflect.defineProperty(view, member.key, { ...accessors[index], enumerable: !member.writeOnly });
    });
  };
  const memberFor = (key: Key): Member | undefined =>
    type.members.find((each) => each.key === key) ??
    (type.uniqueKeys && key !== NOTHING && isUnique(key) ? uniqueMember(key) : undefined);

  function getter(target: object, key: Key, receiver: Partial<Holder>): unknown {
    if (key === RECORD) return undefined;
    const record = receiver[RECORD];
    if (record) {
      const present = presenceOf(record);
      // The usual miss: a member that is absent, from a source that has gained no other.
      const bit = bits.get(key);
      if (bit && present !== undefined && present === record.presence && !(present & bit)) return undefined;
      record.presence = present;
      addGained(record.base ?? record.view);
    }
    const member = memberFor(key);
    if (!record || !member) return Reflect.get(target, key, receiver);
    return isPresent(record, member) ? read(record, member, getter, addMembers) : Reflect.get(target, key, receiver);
  }
  function setter(target: object, key: Key, value: unknown, receiver: object): boolean {
    const member = memberFor(key);
    if (!member || !isHolder(receiver)) return Reflect.set(target, key, value, receiver);
    write(receiver[RECORD], member, value, setter);
    catchUp(receiver);
    return true;
  }
  return new Proxy({}, { get: getter, set: setter });
}
