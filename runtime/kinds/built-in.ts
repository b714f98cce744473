import type { ObjectType } from "../core/type.js";
import type { Visit } from "../core/features.js";
import { attempt, isConstructor, isOtherBuiltIn } from "../core/reflect.js";
import { isFunction, peek } from "../core/values.js";

// The rules for built-ins, library types and classes.

/** Whether a value that lacks the type's brand is ruled out, whatever its members hold. */
export function isUnlike(value: unknown, { brand, constructs, sample }: ObjectType): boolean {
  if (brand && isOtherBuiltIn(value, brand)) return true;
  if (constructs && !isConstructor(value)) return true;
  return !!sample && sample.filter((key) => isFunction(peek(value, key))).length * 2 <= sample.length;
}

/** The keys or values of a collection, read by the built-in's own method, which runs no override and knows every realm. */
export function contentsOf(
  value: unknown,
  type: MapConstructor | SetConstructor,
  half: "keys" | "values",
): unknown[] | undefined {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is applied to the value
  return attempt(() => [...Reflect.apply<unknown, [], Iterable<unknown>>(type.prototype[half], value, [])], undefined);
}

export function eachEntry(value: unknown, { holds, of = [] }: ObjectType, visit: Visit): boolean {
  const isMap = holds === "entries";
  return of.every((type, side) => {
    const half = side ? "values" : "keys";
    const items = contentsOf(value, isMap ? Map : Set, half);
    // A Proxy around a collection has its brand, but only calls could reach the contents.
    return !items || visit(items, { kind: "array", type }, isMap ? half : undefined);
  });
}
