import { remember } from "../core/equal.js";
import { shallowVerdict } from "../core/fits.js";
import { admitsUndefined, armsOf, isNullish, signaturesOf } from "../core/queries.js";
import { has } from "../core/reflect.js";
import type { Element, Key, Member, ObjectType, Signature, Type } from "../core/type.js";

const verdicts = /* @__PURE__ */ new WeakMap<Type, WeakMap<Type, boolean>>();

/**
 * Whether a method declared as `declared` cannot serve as `expected`. Wherever a descriptor says
 * too little to be sure, the answer is no: calls are still checked.
 */
export function contradicts(declared: Type, expected: Type): boolean {
  const offered = signaturesOf(declared);
  return (
    offered.length > 0 &&
    // A union of function types asks for only one of them.
    !armsOf(expected).some(
      (arm) => !isNullish(arm) && signaturesOf(arm).every((wanted) => offered.some((own) => serves(own, wanted))),
    )
  );
}

function serves(own: Signature, wanted: Signature): boolean {
  return (
    least(own.parameters) <= most(wanted.parameters) &&
    elementsMeet(own.parameters, wanted.parameters) &&
    resultMeets(own.returns, wanted.returns)
  );
}

function resultMeets(own: Type, wanted: Type): boolean {
  return wanted.kind === "void" || meets(own, wanted);
}

/** A last parameter that admits `void` may be left out. */
function least(elements: Element[]): number {
  const required = elements.filter(({ optional, rest }) => !optional && !rest);
  return required.map(({ type }) => armsOf(type).some((arm) => arm.kind === "void")).lastIndexOf(false) + 1;
}

function most(elements: Element[]): number {
  return elements.some((element) => element.rest) ? Infinity : elements.length;
}

function elementsMeet(a: Element[], b: Element[]): boolean {
  const at = (elements: Element[], index: number): Element | undefined => {
    const rest = elements.findIndex((element) => element.rest);
    const list = elements[rest]?.type;
    if (!list || index < rest) return elements[index];
    return list.kind === "array" && rest === elements.length - 1 ? { type: list.type } : undefined;
  };
  return (a.length > b.length ? a : b).every((_, index) => placesMeet(at(a, index), at(b, index)));
}

function placesMeet(a?: Element | Member, b?: Element | Member): boolean {
  return !a || !b || [a, b].every((place) => place.optional || admitsUndefined(place.type)) || meets(a.type, b.type);
}

/** Whether some arm of one type may be assignable to or from some arm of the other. */
export function meets(first: Type, second: Type): boolean {
  return remember(verdicts, first, second, (a, b) => {
    if (isVague(a, b) || isVague(b, a)) return true;
    if (a.kind === "union") return a.of.some((arm) => meets(arm, b));
    if (b.kind === "union") return meets(b, a);
    if (a.kind === "object" && b.kind === "object") return (covers(a, b) || covers(b, a)) && objectsMeet(a, b);
    const [x, y] = [elementsOf(a), elementsOf(b)];
    if (x && y) return least(x) <= most(y) && least(y) <= most(x) && elementsMeet(x, y);
    return mayBe(a, b) || mayBe(b, a);
  });
}

/** Whether a descriptor says too little of `type` to rule `other` out. */
function isVague(type: Type, other: Type): boolean {
  return (
    /^(any|unknown|never|input|intersection)$/.test(type.kind) ||
    type.gap === "generic" ||
    (!!type.loose && isNullish(other)) ||
    (type.gap === "brand" && armsOf(other).some((arm) => /^(object|nonPrimitive|array|tuple)$/.test(arm.kind)))
  );
}

function elementsOf(type: Type): Element[] | undefined {
  return type.kind === "array" ? [{ type, rest: true }] : type.kind === "tuple" ? type.elements : undefined;
}

/** Values that stand for a type other than an object type. */
function examplesOf(type: Type): unknown[] {
  if (type.kind === "literal") return type.values;
  if (type.kind === "bigintLiteral") return [BigInt(type.digits)];
  const kind = type.kind === "bits" ? "number" : /templ|casing/.test(type.kind) ? "string" : type.kind;
  if (elementsOf(type) || kind === "object") return [[]];
  // Every kind that is left is a keyword.
  return ["", 0, 0n, true, Symbol.iterator, undefined, null].filter((value) => shallowVerdict(value, { kind } as Type));
}

/** One direction of `meets`, for types of different families. */
function mayBe(source: Type, target: Type): boolean {
  if (source.kind === "object") return target.kind === "nonPrimitive";
  if (source.kind === "nonPrimitive") return target.kind === "object" || target.kind === "nonPrimitive";
  if (/templ|casing/.test(source.kind) && /templ|casing/.test(target.kind)) return true;
  return examplesOf(source).some((example) =>
    target.kind === "object"
      ? example != null &&
        !target.calls &&
        !target.constructs &&
        requiredKeys(target).every((key) => has(example, key) || (!!elementsOf(source) && /^\d+$/.test(String(key))))
      : shallowVerdict(example, target) === true && !elementsOf(target),
  );
}

function requiredKeys(type: ObjectType): Key[] {
  return type.sample ?? type.members.filter((member) => !member.optional).map((member) => member.key);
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
    return !other || own.kind === "void" || resultMeets(own, other);
  };
  return (
    !(contradicts(a, b) && contradicts(b, a)) &&
    (a.holds !== b.holds || a.holds === "other" || (a.of ?? []).every(contentsMeet)) &&
    a.members.every((own) =>
      placesMeet(
        own,
        b.members.find((other) => other.key === own.key),
      ),
    ) &&
    (a.indexes ?? []).every((own) =>
      placesMeet(
        own,
        b.indexes?.find((other) => other.keys.kind === own.keys.kind && /^(str|num)/.test(own.keys.kind)),
      ),
    )
  );
}
