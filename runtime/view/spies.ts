import { findProperty, isEnumerable } from "../core/reflect.js";
import { get, isFunction, peek } from "../core/values.js";
import type { Key } from "../core/type.js";
import { RECORD } from "./accessors.js";
import { catchUp } from "./late.js";
import { layoutOf } from "./layout.js";
import { INSPECT } from "./record.js";
import type { ViewRecord } from "./record.js";

// The engine looks for this trap at each read, and is quicker to find it unset than missing. Its type cannot say that.
const NO_TRAPS = { get: undefined } as unknown as ProxyHandler<object>;

/**
 * A function that can be written, or be absent, stands behind an accessor. Spies want it to be a data
 * property, as it is on the original, and only a Proxy can say so and still see each write.
 *
 * @param base `members`, or a Proxy of it with `traps`. This one takes them over, so a read passes just one Proxy.
 */
export function showFunctionsAsData(base: object, record: ViewRecord, members: object, traps = NO_TRAPS): object {
  /** What a spy has been put in the place of. */
  const displaced = new Map<Key, { accessor: PropertyDescriptor; value: unknown }>();

  const asData = (key: Key, property: PropertyDescriptor | undefined): PropertyDescriptor | undefined => {
    if (!property || "value" in property || !property.configurable || displaced.has(key)) return undefined;
    const behind = findProperty(record.original, key);
    if ((behind && !("value" in behind)) || !isFunction(peek(record.source, key))) return undefined;
    const value = peek(base, key);
    return isFunction(value)
      ? { value, writable: true, enumerable: !!property.enumerable, configurable: true }
      : undefined;
  };

  const defineProperty = (_base: object, key: Key, given: PropertyDescriptor): boolean => {
    const spied = displaced.get(key);
    if (spied && given.value === spied.value) {
      displaced.delete(key);
      // An index signature's entries are no properties of the object behind it.
      const isEntry = typeof key === "string" && !record.type.members.some((member) => member.key === key);
      return isEntry ? Reflect.deleteProperty(base, key) : Reflect.defineProperty(base, key, spied.accessor);
    }
    const accessor = Reflect.getOwnPropertyDescriptor(base, key);
    const shown = ["value", "writable", "get"].some((field) => field in given) && asData(key, accessor);
    if (!accessor || !shown) return Reflect.defineProperty(base, key, given);
    displaced.set(key, { accessor, value: get(shown, "value") });
    return Reflect.defineProperty(base, key, "get" in given ? given : { ...shown, ...given });
  };

  const own: ProxyHandler<object> = {
    defineProperty,
    getOwnPropertyDescriptor(_base, key) {
      const property = Reflect.getOwnPropertyDescriptor(base, key);
      return asData(key, property) ?? property;
    },
    // The prototype that waits for absent members is nobody else's business, unless the language insists.
    getPrototypeOf() {
      const prototype = Reflect.getPrototypeOf(base);
      return prototype === layoutOf(record.type, record.parts).late && Object.isExtensible(base)
        ? Object.prototype
        : prototype;
    },
    ownKeys() {
      catchUp(base);
      // Some libraries compare hidden keys too. The language lets them be left out while they can be deleted.
      const isOurs = (key: Key): boolean =>
        (key === RECORD || key === INSPECT) && Object.isExtensible(base) && !isEnumerable(base, key);
      return Reflect.ownKeys(base).filter((key) => !isOurs(key));
    },
  };

  record.base = base;
  // A spread that further keys follow takes the engine microseconds.
  return new Proxy(members, Object.assign({}, traps, own));
}
