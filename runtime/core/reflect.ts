import { boxed, isFunction, isObject, peek } from "./values.js";

// A Proxy may refuse any of these questions and still serve its members, so a refusal counts as "no".

export function attempt<Answer>(ask: () => Answer, otherwise: Answer): Answer {
  try {
    return ask();
  } catch {
    return otherwise;
  }
}

/** `in`, for primitives too. */
export function has(value: unknown, key: PropertyKey): boolean {
  return attempt(() => key in boxed(value), false);
}

export function ownProperty(value: unknown, key: PropertyKey): PropertyDescriptor | undefined {
  return attempt(() => Object.getOwnPropertyDescriptor(value, key), undefined);
}

export function isEnumerable(value: unknown, key: PropertyKey): boolean {
  return attempt(() => Object.prototype.propertyIsEnumerable.call(value, key), false);
}

/** The own keys, enumerable or not. */
export function allKeys(value: unknown): (string | symbol)[] {
  return attempt(() => Reflect.ownKeys(boxed(value)), []);
}

/** The own enumerable keys, symbols included. */
export function ownKeys(value: unknown): (string | symbol)[] {
  return allKeys(value).filter((key) => isEnumerable(value, key));
}

export function prototypeOf(value: unknown): object | null {
  return attempt(() => Reflect.getPrototypeOf(boxed(value)), null);
}

/** A value, then its prototypes. A Proxy can make that list a circle. */
export function chainOf(value: unknown): object[] {
  const chain: object[] = [];
  for (let link: object | null = boxed(value); link && !chain.includes(link); link = prototypeOf(link))
    chain.push(link);
  return chain;
}

/** The property that a read of `key` would find. */
export function findProperty(value: unknown, key: PropertyKey): PropertyDescriptor | undefined {
  return (
    ownProperty(value, key) ??
    chainOf(value).reduce<PropertyDescriptor | undefined>((found, link) => found ?? ownProperty(link, key), undefined)
  );
}

/** The word in `[object Date]`. */
export function tagOf(value: unknown): string {
  return attempt(() => Object.prototype.toString.call(value).slice(8, -1), "Object");
}

/** Whether a value is an instance of the global class `brand`, of this realm or another. */
export function hasBrand(value: unknown, brand: string): boolean {
  const tag = brand === "Buffer" ? "Uint8Array" : brand;
  // The name alone would take a user's own `Map`, and the tag alone anything that claims it.
  for (let link = value === boxed(value) && prototypeOf(value); link; link = prototypeOf(link)) {
    if (link.constructor?.name === brand && (tagOf(value) === tag || tagOf(link) === tag)) return true;
  }
  return false;
}

/** A `Set` has most of a `Map`'s methods, and an array a `Uint8Array`'s, but neither is a polyfill. */
export function isOtherBuiltIn(value: unknown, brand: string): boolean {
  const tag = tagOf(value);
  return tag !== brand && (["Map", "Set", "Date"].includes(tag) || tag.endsWith("Array"));
}

export function isConstructor(value: unknown): boolean {
  // Using it as `new.target` tests for [[Construct]] and runs none of its code; anything else throws.
  return attempt(() => !!Reflect.construct(Object, [], value as ObjectConstructor), false);
}

export function isError(value: unknown): boolean {
  return attempt(() => value instanceof Error, false) || tagOf(value) === "Error";
}

/** Whether a value has something under a key. A Proxy may serve a key that it does not admit to having. */
export function hasMember(value: unknown, key: PropertyKey): boolean {
  return has(value, key) || peek(value, key) !== undefined;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && isFunction(peek(value, "then"));
}

/** Whether an object was written as a literal, or has no prototype. */
export function isPlainObject(value: object): boolean {
  return !prototypeOf(prototypeOf(value) ?? {});
}
