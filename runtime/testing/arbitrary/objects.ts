import { constant, tuple } from "fast-check";
import type { Arbitrary } from "fast-check";
import type { Element, Index, Member, ObjectType, Type } from "../../core/type.js";
import { instances, iterators, promises } from "./built-ins.js";
import { constrainedItems } from "./constrained-lists.js";
import { functions } from "./functions.js";
import type { Maker } from "./maker.js";
import { printAccess, record } from "./recipe.js";
import type { Entry, Recipe } from "./recipe.js";
import { lists } from "./sized.js";

const STAND_IN: Recipe = { make: () => () => undefined, print: () => "() => {}" };

export function objects(maker: Maker, type: ObjectType): Arbitrary<Recipe> {
  const { brand, holds, sample = [], indexes = [] } = type;
  if (holds === "promise") return promises(maker, type);
  if (holds === "items" && type.gap !== "library") return iterators(maker, type);
  const real = brand && instances(maker, type, brand);
  if (real) return real;
  if (type.nominal) return maker.none(type, "it is a class with private members");
  if (maker.options.isCareful && !isImitable(type)) return maker.none(type, "only the implementation can make one");

  const isFunction = !!(type.calls ?? type.constructs);
  const base = isFunction ? functions(maker, type) : holds === "items" ? iterators(maker, type) : constant(undefined);
  const members = type.members.map((member) => memberEntries(maker, member, isFunction ? Function : Object));
  const others = indexes.map((index) => indexEntries(maker, type, index));
  const standIns = sample.filter(
    (key) => holds !== "items" || !/^(next|return|throw|Symbol\(.*terator\))$/.test(String(key)),
  );
  const recipes = tuple(base, tuple(...members, ...others)).map(([made, entries]) =>
    record(type, [...new Map([...standIns.map((key): Entry => [key, STAND_IN]), ...entries.flat()])], made),
  );
  // A key may fall under two index signatures.
  return indexes.length > 1 ? maker.fitting(type, recipes) : recipes;
}

/** Whether all that the type asks for is known, and an object that has it is as good as any. */
function isImitable({ origin, brand, sample, uniqueKeys, constructs, creates }: ObjectType): boolean {
  return origin !== "class" && !brand && !sample && !uniqueKeys && (!constructs || !!(creates ?? constructs).length);
}

function memberEntries(maker: Maker, { key, type, optional }: Member, base: { prototype: object }): Arbitrary<Entry[]> {
  const present = maker.of(type, printAccess(key)).map((recipe): Entry[] => [[key, recipe]]);
  if (!optional) return present;
  // Left out, `valueOf` would be found on the prototype.
  const absent = key in base.prototype ? [[key, { make: () => undefined, print: () => "undefined" }] as Entry] : [];
  return maker.oneOf([constant(absent), present]);
}

function indexEntries(maker: Maker, { members }: ObjectType, { keys, type }: Index): Arbitrary<Entry[]> {
  const entry = tuple(maker.of(keys), maker.of(type, "[]")).map(([name, recipe]): Entry[] => {
    const made = name.make({});
    const key = typeof made === "symbol" ? made : String(made);
    return members.some((member) => member.key === key) ? [] : [[key, recipe]];
  });
  return lists(maker, entry).map((entries) => entries.flat());
}

/** The items of a tuple, or the arguments of a call. */
export function elements(maker: Maker, [first, ...others]: Element[], at = 0): Arbitrary<Recipe[]> {
  if (!first) return constant([]);
  const { type, optional, rest } = first;
  const head = rest ? spread(maker, type) : maker.of(type, `[${at}]`).map((item) => [item]);
  const all = tuple(head, elements(maker, others, at + 1)).map((parts) => parts.flat());
  return optional ? maker.oneOf([constant([]), all]) : all;
}

function spread(maker: Maker, type: Type): Arbitrary<Recipe[]> {
  const constrained = type.constraints && constrainedItems(maker, type);
  if (constrained) return constrained;
  switch (type.kind) {
    case "array":
      return lists(maker, maker.of(type.type, "[]"));
    case "tuple":
      return elements(maker, type.elements);
    case "union":
      return maker.oneOf(type.of.map((arm) => spread(maker, arm)));
    default:
      return type.kind === "any" ? lists(maker, maker.of(type)) : constant([]);
  }
}
