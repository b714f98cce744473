import { allKeys, chainOf, isEnumerable } from "../core/reflect.js";
import type { Member, ObjectType, Type } from "../core/type.js";
import { get } from "../core/values.js";
import { array } from "../kinds/array.js";
import { fn } from "../kinds/function.js";
import { any } from "../kinds/keyword.js";
import { union } from "../kinds/union.js";
import { RECORD } from "./accessors.js";
import { INSPECT } from "./record.js";

// Emitted code cannot name a `unique symbol`. So a type that has such a key gets every key of the kind forwarded.

/** Anything fits, but a function still runs on the original. */
export const UNCHECKED: Type = /* @__PURE__ */ uncheckedType();

function uncheckedType(): Type {
  const method = fn([{ name: "args", type: array(any), rest: true }], any);
  return union([any, method], { name: "any", gap: "tag" });
}

export function isUnique(key: PropertyKey): key is symbol {
  return (
    typeof key === "symbol" &&
    key !== INSPECT &&
    key !== RECORD &&
    get(Symbol, key.description?.replace(/^(Symbol|nodejs)\./, "") ?? "") !== key
  );
}

export function uniqueMember(key: symbol): Member {
  return { key, type: UNCHECKED, optional: true };
}

/** The unique symbols that a value has. One is listed among the view's keys if it is likely to be the type's. */
export function uniqueMembers(value: unknown, { uniqueKeys }: ObjectType): { member: Member; isListed: boolean }[] {
  if (!uniqueKeys || value == null) return [];
  const keys = [...new Set(chainOf(value).flatMap(allKeys).filter(isUnique))];
  const isDeclared = ({ description }: symbol): boolean =>
    keys.length <= uniqueKeys.length || uniqueKeys.some((name) => name.toLowerCase() === description?.toLowerCase());
  return keys.map((key) => ({ member: uniqueMember(key), isListed: isEnumerable(value, key) && isDeclared(key) }));
}
