import { fits } from "./fits.js";
import { armsOf, isPromise, isRequired } from "./queries.js";
import { has, ownProperty, tagOf } from "./reflect.js";
import type { Type } from "./type.js";
import { isFunction, isObject, peek } from "./values.js";
import type { Callable } from "./values.js";

/** The usual mistake, if any, by which a value that does not fit came to stand where `type` is expected. */
export function hintFor(value: unknown, type: Type): string | undefined {
  if (!isObject(value)) return undefined;
  const arms = armsOf(type);
  if (tagOf(value) === "Promise" && !arms.some(isThenable)) return "it is a promise; is an `await` missing?";
  const wantsFunction = arms.some((arm) => arm.kind === "object" && (arm.calls ?? arm.constructs));
  let inner: unknown = value;
  for (const path of ["default", "default.default"]) {
    inner = isObject(inner) && has(inner, "default") ? peek(inner, "default") : undefined;
    if (!isObject(inner) || !fits(inner, type)) continue;
    // Every function has a `name`, which is all that many types of plugin require.
    const isFactory =
      isFunction(inner) && !wantsFunction && arms.flatMap(requiredKeys).every((key) => has(Function, key));
    return `its \`${path}\` ${isFactory ? "is a function; is a call of it missing?" : "fits; was that meant?"}`;
  }
  if (!isFunction(value)) return lackedMethods(value, arms);
  if (wantsFunction) return undefined;
  // A function that has some of the members is a namespace, and is simply wrong.
  if (arms.some((arm) => requiredKeys(arm).some((key) => has(value, key) && !has(Function, key)))) return undefined;
  return isClass(value, arms) ? "it is a class; is a `new` missing?" : "it is a function; is a call of it missing?";
}

/** A library's type is known by a few of its methods, and its name alone does not say which. */
function lackedMethods(value: object, arms: Type[]): string | undefined {
  const [only, second] = arms.filter((arm) => arm.gap === "library");
  const lacked = only && !second ? requiredKeys(only).filter((key) => !isFunction(peek(value, key))) : [];
  return lacked.length ? `it has no method ${lacked.slice(0, 3).map(String).join(" or ")}` : undefined;
}

function requiredKeys(type: Type): PropertyKey[] {
  return type.kind === "object" ? (type.sample ?? type.members.filter(isRequired).map(({ key }) => key)) : [];
}

function isThenable(type: Type): boolean {
  return isPromise(type) || requiredKeys(type).includes("then");
}

/** Only `class` makes `prototype` read-only. An older constructor is known by having the methods there. */
function isClass(value: Callable, arms: Type[]): boolean {
  const property = ownProperty(value, "prototype");
  const prototype: unknown = property?.value;
  const offers = (key: PropertyKey): boolean => has(prototype, key) && !has({}, key);
  return property?.writable === false || arms.flatMap(requiredKeys).some(offers);
}
