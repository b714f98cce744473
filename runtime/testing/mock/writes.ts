import { admits, findingsAt, report } from "../../contract/blame.js";
import { call } from "../../contract/call.js";
import { contractOf } from "../../contract/contract.js";
import { printKey } from "../../core/print.js";
import { isMethod, isRequired } from "../../core/queries.js";
import { ownProperty } from "../../core/reflect.js";
import type { Key, Member, ObjectType } from "../../core/type.js";
import { isFunction } from "../../core/values.js";
import type { Callable } from "../../core/values.js";
import { coversKey } from "../../kinds/record.js";
import { INSPECT } from "../../view/record.js";
import { isMock } from "./boundary.js";
import type { MockBoundary } from "./boundary.js";
import { adopt } from "./given.js";
import { checkedGetter, pending } from "./members.js";
import type { Slot } from "./members.js";
import { placeOfMember } from "./place.js";
import type { Place } from "./place.js";
import { interceptSinon, isSpy } from "./runners.js";

export function memberAt({ members, indexes }: ObjectType, key: Key): Member | undefined {
  const index = indexes?.find((each) => coversKey(each, key));
  return members.find((member) => member.key === key) ?? (index && { key, type: index.type });
}

function getterIn(property: { get?: Callable } | undefined): Callable | undefined {
  return property?.get;
}

/** What a mock holds for a value that is written to it. */
function accept({ boundary, member, place }: Slot, value: unknown, entry: unknown): unknown {
  const type = member.writes ?? member.type;
  if (value === undefined && member.optional) return value;
  if (!admits(boundary, value, type, "caller")) {
    const findings = findingsAt(boundary, value, type, printKey(member.key));
    report({ ...contractOf(boundary, member), entry }, "caller", "was given a wrong value", findings);
  }
  // A handler, as in `socket.onclose = handler`, is the caller's own, and has to read back as itself.
  const isHandler = !member.method && !(isRequired(member) && member.type.kind === "object") && !isSpy(value);
  return isFunction(value) && isMethod(member) && !isHandler ? adopt(value, type, place, []) : value;
}

function checkInPlace({ boundary, member }: Slot, spy: unknown): boolean {
  const contract = { ...contractOf(boundary, member), entry: spy };
  return isMethod(member) && !isMock(spy) && interceptSinon(spy, (run, self, args) => call(contract, run, self, args));
}

/**
 * Runners put their spies on by assignment or by `defineProperty`, and only on data properties. A Proxy
 * alone can see both, and so check what those spies return. It answers for no key that the mock lacks.
 */
export function watchWrites(boundary: MockBoundary, target: object, outer: Place): ProxyHandler<object> {
  const slotAt = (key: Key): Slot | undefined => {
    const member = memberAt(boundary.type, key);
    return member && { boundary, target, member, place: placeOfMember(outer, boundary, key) };
  };
  /** The getters that have been on the mock. One that is put back needs no second check. */
  const getters = new WeakSet<object>();

  function set(_target: object, key: Key, value: unknown, receiver: unknown): boolean {
    if (receiver !== boundary.mock) return Reflect.set(target, key, value, receiver);
    const slot = slotAt(key);
    return Reflect.set(target, key, slot ? accept(slot, value, set) : value);
  }

  function defineProperty(_target: object, key: Key, property: PropertyDescriptor): boolean {
    const slot = slotAt(key);
    const old = getterIn(ownProperty(target, key));
    const getter = getterIn(property);
    if (old) getters.add(old);
    const checked = { ...property };
    if (slot && "value" in property && !checkInPlace(slot, property.value))
      checked.value = accept(slot, property.value, defineProperty);
    if (slot && getter && !getters.has(getter)) checked.get = checkedGetter(slot, (self) => getter.call(self));
    // The language lets a Proxy change only what can be changed again.
    return Reflect.defineProperty(target, key, property.configurable === false ? property : checked);
  }

  return {
    set,
    defineProperty,
    getOwnPropertyDescriptor(_target, key) {
      const make = getterIn(ownProperty(target, key));
      if (make && pending.has(make)) Reflect.defineProperty(target, key, { value: make(), writable: true });
      return ownProperty(target, key);
    },
    // Some libraries compare hidden keys too.
    ownKeys: () => Reflect.ownKeys(target).filter((key) => key !== INSPECT || !Object.isExtensible(target)),
  };
}
