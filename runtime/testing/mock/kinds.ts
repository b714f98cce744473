import { spellOut } from "../../adapt/nested.js";
import { armsOf, isMethod, isPromise, partsOf, signaturesOf } from "../../core/queries.js";
import { ownKeys } from "../../core/reflect.js";
import type { ObjectType, Signature, Type } from "../../core/type.js";
import { isFunction } from "../../core/values.js";
import { object } from "../../kinds/object.js";
import { UNCHECKED } from "../../view/unique.js";

// Which types get a mock, and with what members.

export function isCallable(type: Type): boolean {
  return type.kind === "object" && !!(type.calls ?? type.constructs);
}

/** A built-in that is nested in `T` has no members listed, and a real one serves better than a mock would. */
export function isBuiltIn(type: Type): boolean {
  return type.kind === "object" && !!(type.brand ?? type.holds);
}

/** A built-in that is used as a value. The platform's own functions take no stand-in for it. */
export function isBuiltInValue(type: Type): boolean {
  return type.kind === "object" && /^(\w*Buffer|\w+\d\w*Array|DataView|Date|RegExp|URL)$/.test(type.brand ?? "");
}

const verdicts = /* @__PURE__ */ new WeakMap<Type, boolean>();

/** Whether a value of this type is a function, or has one among its members at any depth. */
export function hasBehaviour(root: Type): boolean {
  const known = verdicts.get(root);
  if (known !== undefined) return known;
  const reached = new Set([root]);
  for (const type of reached) for (const part of partsOf(type)) reached.add(part);
  const verdict = [...reached].some(
    (type) => type.kind === "object" && !isBuiltIn(type) && (isCallable(type) || !!type.sample),
  );
  verdicts.set(root, verdict);
  return verdict;
}

/** Whether a tuple or a promise has a mock in it. */
export function holdsMock(type: Type): boolean {
  if (type.kind === "tuple") return hasBehaviour(type);
  return armsOf(type).every((arm) => arm.kind === "object" && isPromise(arm) && !!arm.of?.some(hasBehaviour));
}

/** The type of a mock that stands for one arm, if there can be one. Of a library's type, it lists what was given. */
export function outlineOf(arm: Type, given: object = {}): ObjectType | undefined {
  if (arm.kind === "object" && (!arm.sample || arm.members.length)) return arm;
  if (arm.kind !== "object" || !isCallable(arm)) return spellOut(arm, given);
  const listed = spellOut({ ...arm, calls: undefined, constructs: undefined }, isFunction(given) ? {} : given);
  return { ...arm, members: listed?.members ?? [] };
}

/** The arms to try for some members: those that declare the most of them come first. */
export function armsFor(type: Type, given: object): Type[] {
  const arms = armsOf(type);
  const functions = arms.filter(isCallable);
  // A function may serve for any one of several function types.
  if (isFunction(given) && functions.length > 1 && isMethod({ type }))
    return [object([], { calls: signaturesOf(type) })];
  const strays = (arm: Type): number =>
    ownKeys(given).filter((key) => arm.kind !== "object" || !arm.members.some((each) => each.key === key)).length;
  return (isFunction(given) && functions.length ? functions : [...arms]).sort((a, b) => strays(a) - strays(b));
}

/** What calls, or calls with `new`, are held to. Where that is not known, anything goes. */
export function signaturesIn(type: ObjectType, isNew: boolean): Signature[] {
  const declared = isNew ? (type.creates ?? type.constructs) : type.calls;
  return declared?.length ? declared : signaturesOf(UNCHECKED);
}
