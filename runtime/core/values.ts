import type { Type } from "./type.js";

/** The key under which a `NotImplementedError` holds a test of the left-out member's type. */
export const LEFT_OUT = /* @__PURE__ */ Symbol.for("quacks.leftOut");

/** Anything that a key can be read from: all but `null` and `undefined`. */
export type Indexable = Record<PropertyKey, unknown>;

export type Callable = (this: unknown, ...args: unknown[]) => unknown;

export function isObject(value: unknown): value is object {
  return typeof value === "object" ? value !== null : typeof value === "function";
}

export function isFunction(value: unknown): value is Callable {
  return typeof value === "function";
}

/** Reads a key from any value but `null` and `undefined`, primitives included. */
export function get(value: unknown, key: PropertyKey): unknown {
  return (value as Indexable)[key];
}

/** An object as it is, and a primitive in its wrapper. `Object` is declared to give `any`. */
export const boxed: (value: unknown) => object = Object;

/** Writes a key as an assignment would, throwing where that would. */
export function put(value: unknown, key: PropertyKey, given: unknown): void {
  (value as Indexable)[key] = given;
}

/** Stands for what a getter would have given, had it not thrown. It fits nothing, unless its error says otherwise. */
export class Thrown {
  readonly #error: unknown;

  constructor(error: unknown) {
    this.#error = error;
  }

  /** Unlike `instanceof`, this runs no trap of a Proxy. */
  static is(value: unknown): value is Thrown {
    return isObject(value) && #error in value;
  }

  /** A member that a partial implementation left out still has a type, and fits what that may. */
  mayBe(type: Type): boolean {
    const test = isObject(this.#error) && peek(this.#error, LEFT_OUT);
    return isFunction(test) && test(type) === true;
  }

  get error(): unknown {
    return this.#error;
  }
}

export function peek(value: unknown, key: PropertyKey): unknown {
  try {
    return get(value, key);
  } catch (error) {
    return new Thrown(error);
  }
}
