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
export function boxed(value: unknown): object {
  return Object(value) as object;
}

/** Writes a key as an assignment would, throwing where that would. */
export function put(value: unknown, key: PropertyKey, given: unknown): void {
  (value as Indexable)[key] = given;
}

/** `in`, for primitives too. */
export function has(value: unknown, key: PropertyKey): boolean {
  return key in boxed(value);
}

export function isEnumerable(value: unknown, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, key);
}

/** The own enumerable keys, symbols included. */
export function ownKeys(value: unknown): (string | symbol)[] {
  return Reflect.ownKeys(boxed(value)).filter((key) => isEnumerable(value, key));
}

/** `Object.getPrototypeOf`, which is declared to give `any`. */
export function prototypeOf(value: unknown): object | null {
  return Object.getPrototypeOf(value) as object | null;
}

/** Stands for what a getter would have given, had it not thrown. It fits nothing. */
export class Thrown {
  readonly #error: unknown;

  constructor(error: unknown) {
    this.#error = error;
  }

  /** Unlike `instanceof`, this runs no trap of a Proxy. */
  static is(value: unknown): value is Thrown {
    return isObject(value) && #error in value;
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

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether a value is an instance of the global class `brand`, of this realm or another. */
export function hasBrand(value: unknown, brand: string): boolean {
  const tag = brand === "Buffer" ? "Uint8Array" : brand;
  // The name alone would take a user's own `Map`, and the tag alone anything that claims it.
  for (let link = isObject(value) && prototypeOf(value); link; link = prototypeOf(link)) {
    if (link.constructor?.name === brand && (tagOf(value) === tag || tagOf(link) === tag)) return true;
  }
  return false;
}

/** A `Set` has most of a `Map`'s methods, and an array a `Uint8Array`'s, but neither is a polyfill. */
export function isOtherBuiltIn(value: unknown, brand: string): boolean {
  const tag = tagOf(value);
  return tag !== brand && /^(Map|Set|Date|\w*Array)$/.test(tag);
}

export function isConstructor(value: unknown): boolean {
  try {
    // Using it as `new.target` tests for [[Construct]] and runs none of its code.
    return !!Reflect.construct(Object, [], value as Callable);
  } catch {
    return false;
  }
}
