import { isViewOf } from "../core/marks.js";
import { attempt, hasBrand, isConstructor, isOtherBuiltIn } from "../core/reflect.js";
import type { ObjectType, Type } from "../core/type.js";
import { isFunction, peek } from "../core/values.js";
import { array } from "./array.js";
import { object, withCondition } from "./object.js";
import type { RuledObject } from "./object.js";

function verdictByKind(value: unknown, { brand, constructs, sample }: ObjectType): boolean | undefined {
  if (brand && hasBrand(value, brand)) return true;
  const isUnlike =
    (brand && isOtherBuiltIn(value, brand)) ||
    (constructs && !isConstructor(value)) ||
    (sample && sample.filter((key) => isFunction(peek(value, key))).length * 2 <= sample.length);
  return isUnlike ? false : undefined;
}

/** A library's type is known by a few of its methods, and its name alone does not say which. */
function hintFor(this: ObjectType, value: object): string | undefined {
  const lacked = this.sample?.filter((key) => !isFunction(peek(value, key))) ?? [];
  return lacked.length ? `it has no method ${lacked.slice(0, 3).map(String).join(" or ")}` : undefined;
}

/** The rules of a built-in, a library's type or a class: a value is known by its `brand`, or by a `sample` of methods. */
export function builtIn(type: RuledObject): RuledObject {
  return withCondition({ ...type, hintFor }, verdictByKind);
}

/** The fields of `Promise<T>`, less its `of`. */
export const PROMISE = {
  name: "Promise",
  sample: ["catch", "finally", "then"],
  brand: "Promise",
  holds: "promise",
  origin: "library",
};

export function promise(type: Type): RuledObject {
  return builtIn(object([], { ...PROMISE, of: [type] }));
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

/** The rules of a `Map` or a `Set`, beside those of `builtIn`: the verdict on a real one rests on its contents. */
export function collection(type: RuledObject): RuledObject {
  const { brand = "", holds, of = [] } = type;
  const isMap = holds === "entries";
  return {
    ...type,
    shallowVerdict(value) {
      return hasBrand(value, brand) && !isViewOf(value, this) ? undefined : type.shallowVerdict.call(this, value);
    },
    eachPart(value, visit, skips) {
      if (!hasBrand(value, brand)) return type.eachPart.call(this, value, visit, skips);
      return of.every((content, side) => {
        const half = side ? "values" : "keys";
        const items = contentsOf(value, isMap ? Map : Set, half);
        // A Proxy around a collection has its brand, but only calls could reach the contents.
        return !items || visit(items, array(content), isMap ? half : undefined);
      });
    },
  };
}
