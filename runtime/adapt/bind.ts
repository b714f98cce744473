import { get, isFunction } from "../core/values.js";
import type { Callable } from "../core/values.js";
import { isCallersWrapper } from "../contract/wrappers.js";

const unbound = /* @__PURE__ */ new WeakMap<object, Callable>();

/** As `method.bind`, but it reads nothing from the function, and keeps all that the function has. */
function bind(method: Callable, self: () => unknown): Callable {
  const bound: Callable = new Proxy(method, {
    apply: (_method, _receiver, args) => Reflect.apply(method, self(), args),
    // A Proxy has no source text.
    get: (_method, key) => (key === "toString" ? () => method.toString() : get(method, key)),
  });
  unbound.set(bound, method);
  return bound;
}

/** The function behind one that `bind` made; any other value as it is. */
export function unbind(value: unknown): unknown {
  return (isFunction(value) && unbound.get(value)) || value;
}

/** Binds whatever function one member holds, once for as long as it holds it. */
export function binder(self: () => unknown): (value: unknown) => unknown {
  let last: unknown;
  let bound: unknown;
  return (value) => {
    if (value === last) return bound;
    last = value;
    // A function that was written through the view stays as it is, so that it can be read back.
    return (bound = isFunction(value) && !isCallersWrapper(value) ? bind(value, self) : value);
  };
}
