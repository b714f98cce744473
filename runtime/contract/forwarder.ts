import { setMark } from "../core/marks.js";
import { allKeys, findProperty, ownProperty } from "../core/reflect.js";
import { boxed, get, isFunction } from "../core/values.js";
import type { Callable } from "../core/values.js";
import type { ContractOptions } from "./contract.js";
import type { Wrapping } from "./wrappers.js";

/** Gives the function that stands for one method of the original, or nothing to leave it as it is. */
export type Override = (key: string | symbol, method: Callable) => Callable | undefined;

/**
 * An object that is `original` in all but some methods. The others run on the original, whose
 * private fields and internal slots a Proxy lacks.
 */
export function forwarder(original: object, override: Override, options?: ContractOptions): object {
  const read = (_target: object, key: string | symbol): unknown => {
    const method = get(original, key);
    if (!isFunction(method) || key === "constructor") return method;
    const onOriginal = (...args: unknown[]): unknown => {
      const result = Reflect.apply(method, original, args);
      return result === original ? proxy : result;
    };
    // A function that a Proxy makes up is no method, and may have members that it makes up in turn.
    return override(key, method) ?? (findProperty(original, key) ? onOriginal : method);
  };
  // A Proxy may not answer differently for a frozen property of its target, so the target is then an heir.
  const isFixed = allKeys(original).some((key) => {
    const property = ownProperty(original, key);
    return isFunction(property?.value) && !property.writable && !property.configurable;
  });
  const proxy: object = new Proxy(isFixed ? boxed(Object.create(original)) : original, {
    get: read,
    set: (_target, key, value) => Reflect.set(original, key, value),
  });
  const mark: Wrapping = { original, options };
  setMark(proxy, mark);
  return proxy;
}
