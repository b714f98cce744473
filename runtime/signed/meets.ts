import { remember } from "../core/equal.js";
import { shallowVerdict } from "../core/fits.js";
import { armsOf } from "../core/queries.js";
import { has } from "../core/reflect.js";
import type { Element, Key, ObjectType, Type } from "../core/type.js";
import type { RuledObject } from "../kinds/object.js";
import { scalarFor } from "../kinds/scalars.js";
import { withSignatures } from "./classes.js";
import { examplesOf, isVague, mayHaveMembers, requiredKeys } from "./keywords.js";
import { contradicts, elementsMeet, least, most, placesMeet } from "./signatures.js";

// Compares two types of any kind.

const verdicts = /* @__PURE__ */ new WeakMap<Type, WeakMap<Type, boolean>>();

/** Whether some arm of one type may be assignable to or from some arm of the other. */
export function meets(first: Type, second: Type): boolean {
  return remember(verdicts, first, second, (a, b) => {
    if (isVague(a, b) || isVague(b, a) || mayBeBrand(a, b) || mayBeBrand(b, a)) return true;
    if (a.kind === "union") return a.of.some((arm) => meets(arm, b));
    if (b.kind === "union") return meets(b, a);
    if (a.kind === "object" && b.kind === "object") return (covers(a, b) || covers(b, a)) && objectsMeet(a, b);
    const [x, y] = [elementsOf(a), elementsOf(b)];
    if (x && y) return least(x) <= most(y) && least(y) <= most(x) && elementsMeet(x, y, meets);
    return mayBe(a, b) || mayBe(b, a);
  });
}

/** A branded primitive's descriptor leaves its brand out, and that may be the very object type that it is compared with. */
function mayBeBrand(type: Type, other: Type): boolean {
  return type.gap === "brand" && armsOf(other).some((arm) => /^(object|nonPrimitive|array|tuple)$/.test(arm.kind));
}

function elementsOf(type: Type): Element[] | undefined {
  return type.kind === "array" ? [{ type, rest: true }] : type.kind === "tuple" ? type.elements : undefined;
}

/** One direction of `meets`, for types of different families. */
function mayBe(source: Type, target: Type): boolean {
  if (source.kind === "object") return target.kind === "nonPrimitive";
  if (source.kind === "nonPrimitive") return target.kind === "object" || target.kind === "nonPrimitive";
  if (/templ|casing/.test(source.kind) && /templ|casing/.test(target.kind)) return true;
  const isList = !!elementsOf(source);
  const examples = isList ? [[]] : source.kind === "bigintLiteral" ? [BigInt(source.digits)] : examplesOf(source);
  return examples.some((example) =>
    target.kind === "object"
      ? example != null && mayHaveMembers(target, (key) => has(example, key) || (isList && /^\d+$/.test(String(key))))
      : !elementsOf(target) && shallowVerdict(example, scalarFor(target)) === true,
  );
}

/** Whether `source` may have all that `target` requires. */
function covers(source: ObjectType, target: ObjectType): boolean {
  const callable = source.calls ?? source.constructs;
  if ((target.calls ?? target.constructs) && !callable) return false;
  // A sample is not the whole list, so only the best-known built-ins can be said to lack a member.
  const builtIn = [Promise, Date, Map, Set].find(({ name }) => name === source.brand);
  if (source.indexes || (source.gap && !builtIn)) return true;
  const inherited: unknown = (builtIn ?? (callable ? Function : Object)).prototype;
  const offers = (key: Key): boolean =>
    has(inherited, key) || !!source.sample?.includes(key) || source.members.some((member) => member.key === key);
  return requiredKeys(target).every(offers);
}

function objectsMeet(a: ObjectType, b: ObjectType): boolean {
  const contentsMeet = (own: Type, index: number): boolean => {
    const other = b.of?.[index];
    return !other || own.kind === "void" || other.kind === "void" || meets(own, other);
  };
  return (
    !(contradicts(a, b, meets) && contradicts(b, a, meets)) &&
    (a.holds !== b.holds || a.holds === "other" || (a.of ?? []).every(contentsMeet)) &&
    a.members.every((own) =>
      placesMeet(
        own,
        b.members.find((other) => other.key === own.key),
        meets,
      ),
    ) &&
    (a.indexes ?? []).every((own) =>
      placesMeet(
        own,
        b.indexes?.find((other) => other.keys.kind === own.keys.kind && /^(str|num)/.test(own.keys.kind)),
        meets,
      ),
    )
  );
}

/** For an object type with methods of any signature. */
export function withMethods(type: RuledObject): RuledObject {
  return withSignatures(type, meets);
}
