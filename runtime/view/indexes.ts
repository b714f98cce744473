import { coversKey } from "../kinds/record.js";
import { has, isEnumerable, ownKeys } from "../core/reflect.js";
import { boxed, get } from "../core/values.js";
import type { Key, Member } from "../core/type.js";
import { isHolder } from "./accessors.js";
import { addMembers } from "./layout.js";
import { checkRead, write } from "./members.js";
import type { ViewRecord } from "./record.js";

/** The traps that add to `base` the keys that its type's index signatures allow, which only a Proxy can follow. */
export function indexTraps(base: object, record: ViewRecord): ProxyHandler<object> {
  const { source, type } = record;
  const declared = new Set(type.members.map(({ key }) => key));
  const memberFor = (key: Key): Member | undefined => {
    if (declared.has(key) || (key in base && Object.hasOwn(base, key))) return undefined;
    const index = type.indexes?.find((each) => coversKey(each, key));
    // Reading a key that is not there gives `undefined`, whatever the signature says.
    const member: Member | undefined = index && { key, type: index.type, optional: true };
    if (member && index?.readonly) member.readonly = true;
    return member;
  };
  const isShown = (key: Key): boolean => isEnumerable(source, key) && !!memberFor(key);

  function getter(_base: object, key: Key, view: unknown): unknown {
    const isInBase = key in base;
    const slot = isInBase || declared.has(key) ? undefined : record.slots?.get(key);
    const member = slot ? undefined : memberFor(key);
    // Every object inherits `toString` and `constructor`; they are no entries of a record.
    const value = slot || (member && (!isInBase || isEnumerable(source, key))) ? get(source, key) : undefined;
    if (slot?.given && slot.seen === value) return slot.given;
    const entry = value !== undefined && (member ?? memberFor(key));
    return entry ? checkRead(record, entry, value, getter, addMembers) : Reflect.get(base, key, view);
  }

  function setter(_base: object, key: Key, value: unknown, view: object): boolean {
    const member = isHolder(view) ? memberFor(key) : undefined;
    if (member) write(record, member, value, setter);
    return !!member || Reflect.set(base, key, value, view);
  }

  return {
    get: getter,
    set: setter,
    has: (_base, key) => key in base || (!!memberFor(key) && has(source, key)),
    deleteProperty: (_base, key) => Reflect.deleteProperty(memberFor(key) ? boxed(source) : base, key),
    ownKeys: () => [...Reflect.ownKeys(base), ...ownKeys(source).filter(isShown)],
    getOwnPropertyDescriptor: (_base, key) =>
      isShown(key)
        ? {
            get: () => getter(base, key, base),
            set: (value) => setter(base, key, value, base),
            enumerable: true,
            configurable: true,
          }
        : Reflect.getOwnPropertyDescriptor(base, key),
  };
}
