import { armsOf, isRequired } from "./queries.js";
import { has, ownProperty, tagOf } from "./reflect.js";
import type { Judge, Type } from "./type.js";
import { isFunction, isObject, peek } from "./values.js";
import type { Callable } from "./values.js";

/** The usual mistake, if any, by which a value that does not fit came to stand where `type` is expected. */
export function hintFor(value: unknown, type: Type, fits: Judge): string | undefined {
  if (!isObject(value)) return undefined;
  const arms = armsOf(type);
  const keys = arms.flatMap(requiredKeys);
  if (tagOf(value) === "Promise" && !keys.includes("then")) return "it is a promise; is an `await` missing?";
  const wantsFunction = arms.some((arm) => arm.kind === "object" && (arm.calls ?? arm.constructs));
  let inner: unknown = value;
  for (const path of ["default", "default.default"]) {
    inner = isObject(inner) && has(inner, "default") ? peek(inner, "default") : undefined;
    if (!isObject(inner) || !fits(inner, type)) continue;
    // Every function has a `name`, which is all that many types of plugin require.
    const isFactory = isFunction(inner) && !wantsFunction && keys.every((key) => has(Function, key));
    return `its \`${path}\` ${isFactory ? "is a function; is a call of it missing?" : "fits; was that meant?"}`;
  }
  const [library, second] = arms.filter((arm) => arm.gap === "library");
  if (!isFunction(value)) return second ? undefined : library?.hintFor?.(value);
  // A function that has some of the members is a namespace, and is simply wrong.
  if (wantsFunction || keys.some((key) => has(value, key) && !has(Function, key))) return undefined;
  return isClass(value, keys) ? "it is a class; is a `new` missing?" : "it is a function; is a call of it missing?";
}

function requiredKeys(type: Type): PropertyKey[] {
  return type.kind === "object" ? (type.sample ?? type.members.filter(isRequired).map(({ key }) => key)) : [];
}

/** Only `class` makes `prototype` read-only. An older constructor is known by having the methods there. */
function isClass(value: Callable, keys: PropertyKey[]): boolean {
  const property = ownProperty(value, "prototype");
  return property?.writable === false || keys.some((key) => has(property?.value, key) && !has({}, key));
}
