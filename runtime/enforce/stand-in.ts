import { setMark } from "../core/marks.js";
import { allKeys, isEnumerable, ownProperty, prototypeOf } from "../core/reflect.js";
import { boxed, get, isFunction } from "../core/values.js";
import type { Callable } from "../core/values.js";
import type { Key } from "../core/type.js";

/** What a stand-in does itself. All else reaches the original. */
export interface Overrides {
  properties: Map<Key, PropertyDescriptor>;
  calls: Pick<ProxyHandler<Callable>, "apply" | "construct">;
}

/** Stands for an object that cannot be changed in place, and hides nothing of it. */
export function createStandIn(original: object, { properties, calls }: Overrides): object {
  const bound = new WeakMap<Callable, Callable>();

  /** A method that may use private fields or internal slots must not get the stand-in for its `this`. */
  const onOriginal = (method: Callable): Callable => {
    const apply = (_method: Callable, self: unknown, args: unknown[]): unknown =>
      Reflect.apply(method, self === standIn ? original : self, args);
    if (!bound.has(method)) bound.set(method, new Proxy(method, { apply }));
    return bound.get(method) ?? method;
  };

  /** A CommonJS function is often its own `default`, which must stay so and must not lead past the checks. */
  const isSelf = (target: object, key: Key, value: unknown): boolean => value === original && !isFixed(target, key);

  const read = (target: object, key: Key, receiver: unknown): unknown => {
    const self = receiver === standIn ? original : receiver;
    const override = properties.get(key);
    if (override) return override.get ? override.get.call(self) : override.value;
    const value: unknown = Reflect.get(original, key, self);
    if (isSelf(target, key, value)) return standIn;
    if (!isFunction(value) || key === "constructor" || isFixed(target, key) || isEnumerable(original, key))
      return value;
    // `call`, `apply` and `bind` have to go through the checks, and the others do not mind.
    const isUniversal = key !== "toString" && value === get(Function.prototype, key);
    return isUniversal ? value : onOriginal(value);
  };

  const describe = (target: object, key: Key): PropertyDescriptor | undefined => {
    const own = ownProperty(original, key);
    if (!own || isFixed(target, key)) return ownProperty(target, key) && own;
    const shown = { ...own, ...(isSelf(target, key, own.value) && { value: standIn }), ...properties.get(key) };
    return ownProperty(target, key)?.configurable === false ? shown : { ...shown, configurable: true };
  };

  // A Proxy may not answer differently for a fixed property of its target, so the target is then a copy.
  const needsCopy = [...properties.keys()].some((key) => isFixed(original, key));
  const standIn: object = new Proxy(needsCopy ? looseCopy(original) : original, {
    ...calls,
    get: read,
    getOwnPropertyDescriptor: describe,
    set(_target, key, value, receiver) {
      const self: unknown = receiver === standIn ? original : receiver;
      const override = properties.get(key);
      if (override?.set) return (override.set.call(self, value), true);
      const isDone = Reflect.set(original, key, value, self);
      if (isDone && self === original) properties.delete(key);
      return isDone;
    },
    has: (_target, key) => key in original,
    ownKeys: () => Reflect.ownKeys(original),
    deleteProperty: (_target, key) => Reflect.deleteProperty(original, key) && (properties.delete(key) || true),
    defineProperty: (_target, key, property) =>
      Reflect.defineProperty(original, key, property) && (properties.delete(key) || true),
  });
  setMark(standIn, { original });
  return standIn;
}

function isFixed(target: object, key: Key): boolean {
  const property = ownProperty(target, key);
  return !!property && !property.configurable && !property.writable;
}

/** It is only there to be printed, and to be called if the original can be. */
function looseCopy(original: object): object {
  // A bound function has no `prototype` of its own, which could not be made to agree with the original's.
  const blank = isFunction(original) ? boxed(Function.prototype.bind.call(original, undefined)) : {};
  const copy = boxed(Object.setPrototypeOf(blank, prototypeOf(original)));
  for (const key of allKeys(original))
    Reflect.defineProperty(copy, key, { ...ownProperty(original, key), configurable: true });
  return copy;
}
