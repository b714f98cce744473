import { findMismatches } from "../check/findings.js";
import type { Finding } from "../check/findings.js";
import { fits } from "../check/fits.js";
import { coercionError } from "../check/messages.js";
import { isModifier } from "../check/modifiers.js";
import { nearestName } from "../check/received.js";
import { coversKey } from "../check/rules.js";
import { has, ownKeys, ownProperty } from "../check/reflect.js";
import { slipOf } from "../check/slips.js";
import { boxed, get, isFunction, isObject } from "../check/values.js";
import type { Callable } from "../check/values.js";
import { printKey, printMethod, printType } from "../descriptor/print.js";
import { armsOf, isRequired } from "../descriptor/type.js";
import type { Key, Member, ObjectType, Type } from "../descriptor/type.js";
import { CoercionError, thrownAt } from "../errors.js";
import { openView } from "../view/deep.js";
import { coerceTo } from "../view/index.js";
import { lengthOf, withLength } from "../view/length.js";
import { effective } from "../view/options.js";
import { ViewRecord } from "../view/record.js";
import { isUnique, uniqueMember, uniqueMembers } from "../view/unique.js";
import { standIn } from "./missing.js";
import { nest } from "./nested.js";
import type { Complete, Nested } from "./nested.js";
import type { Recipe } from "./options.js";
import { findSupply, mappedTo, offers, passedThrough, unread } from "./supply.js";
import type { Supply } from "./supply.js";

/** A record that is ready for its view, or the reasons why there can be none. */
type Outcome = ViewRecord | Finding[];

/** Adapts a value to a type, or throws a `CoercionError` from `entry`'s caller. */
export function adaptTo(value: unknown, type: Type, recipe: Recipe, entry: unknown): unknown {
  const arms = armsOf(type).filter((arm) => arm.kind === "object");
  let nearest: Finding[] | undefined;
  for (const arm of arms) {
    const outcome = throughAdapters(value, arm, recipe) ?? resolve(value, arm, recipe);
    if (!Array.isArray(outcome)) return openView(outcome);
    if (!nearest || outcome.length < nearest.length) nearest = outcome;
  }
  // There is nothing to adapt in a primitive or a list, but the value may be one.
  if (!nearest || (value != null && armsOf(type).some((arm) => arm.kind !== "object" && fits(value, arm)))) {
    return coerceTo(value, type, recipe, entry);
  }
  throw thrownAt(entry, coercionError(value, printType(type), nearest, recipe.label));
}

function throughAdapters(value: unknown, type: ObjectType, recipe: Recipe): Outcome | undefined {
  if (!recipe.adapters || !Array.isArray(resolve(value, type, { ...recipe, defaults: undefined, missing: undefined })))
    return undefined;
  for (const adapter of recipe.adapters) {
    try {
      // Each adapter checks for itself that the value is its `From`.
      return resolve(adapter(value as never), type, { ...recipe, rename: undefined });
    } catch (error) {
      if (!(error instanceof CoercionError)) throw error;
    }
  }
  return undefined;
}

/** Builds an object that forwards each member to its supplier, for the ordinary view to check. */
function resolve(value: unknown, type: ObjectType, recipe: Recipe): Outcome {
  const isCallable = type.calls ?? type.constructs;
  const findings = [
    ...strayKeys(recipe.mapping ?? recipe.rename ?? {}, type),
    ...(isCallable || type.indexes
      ? findMismatches(value, { ...type, members: [], indexes: [], test: undefined })
      : []),
  ];
  // A prototype of its own would give each source a hidden class of its own, so only these have one.
  const absent = type.uniqueKeys
    ? passingUnique((member) => passedThrough(value, member, recipe, self))
    : type.members.every(isRequired)
      ? undefined
      : {};
  const source = isCallable && isFunction(value) ? twinOf(value) : boxed(Object.create(absent ?? Object.prototype));
  const record = new ViewRecord(source, type, effective(recipe), value);
  if (recipe.partial) record.isPartial = true;
  const { overrides, mapping, rename, accessors, delegates, defaults } = recipe;
  if (![overrides, mapping, rename, accessors, delegates, defaults].some(Boolean)) record.isThin = true;
  const self = (): unknown => record.view;
  const unique = [value, overrides].flatMap((each) => uniqueMembers(each, type).map(({ member }) => member));
  for (const member of [...type.members, ...entriesOf(value, type), ...unique]) {
    const { key } = member;
    const target = mappedTo(recipe, key);
    if (
      target !== undefined &&
      !isFunction(target) &&
      !offers(value, target) &&
      !(value != null && has(value, target))
    ) {
      findings.push({ ...missing(value, member, type, target), expected: `a member named ${printKey(target)}` });
      continue;
    }
    const nested = nestedIn(recipe, member);
    if (nested && "findings" in nested) {
      findings.push(...nested.findings);
      continue;
    }
    const supply =
      (value != null && isModifier(value, type, member) && !(overrides && has(overrides, key)) && target === undefined
        ? unread(value, member)
        : undefined) ??
      findSupply(value, member, nested ? { overrides: { [key]: nested.value } } : recipe, self) ??
      (member.optional ? undefined : standIn(record, member, recipe));
    if (supply) {
      Object.defineProperty(source, key, { ...supply.property, enumerable: !supply.hidden, configurable: true });
      if (supply.check)
        findings.push(
          ...findMismatches(Object(supply.check.owner), { kind: "object", members: [supply.check.member] }),
        );
    } else if (isRequired(member)) findings.push(missing(value, member, type));
    else if (absent && value != null)
      Object.defineProperty(absent, key, passedThrough(value, member, recipe, self).property);
  }
  const [first] = findings;
  if (first) first.slip ??= slipOf(value, type);
  return first ? findings : record;
}

/** A prototype that passes every unique symbol through, since a Proxy has some that it does not list. */
function passingUnique(supply: (member: Member) => Supply): object {
  const holding = (target: object, key: Key): object => {
    if (isUnique(key) && !(key in target)) Object.defineProperty(target, key, supply(uniqueMember(key)).property);
    return target;
  };
  return new Proxy(
    {},
    {
      get: (target, key) => get(holding(target, key), key),
      set: (target, key, given, receiver) => Reflect.set(holding(target, key), key, given, receiver),
    },
  );
}

/** A function that does what `original` does, and has no members yet. */
function twinOf(original: Callable): Callable {
  function twin(this: unknown, ...args: unknown[]): unknown {
    // The compiler types `new.target` as this function, though a subclass or `undefined` arrives too.
    const newTarget = new.target as Callable | undefined;
    if (!newTarget) return Reflect.apply(original, this, args);
    return Reflect.construct(original, args, newTarget === twin ? original : newTarget);
  }
  twin.prototype = ownProperty(original, "prototype")?.value as unknown;
  Object.defineProperty(twin, "name", { value: ownProperty(original, "name")?.value });
  return withLength(twin, 0, lengthOf(original));
}

/** In a partial implementation, what takes the place of an object that was given with only some of its members. */
function nestedIn(
  { overrides, partial, missing, label, deep, onViolation, around }: Recipe,
  member: Member,
): Nested | undefined {
  const given: unknown = partial && ownProperty(overrides, member.key)?.value;
  if (!isObject(given) || isFunction(given)) return undefined;
  const complete: Complete = (members, type) => {
    const outcome = resolve(members, type, { overrides: members, partial, missing, label, deep, onViolation, around });
    return Array.isArray(outcome) ? outcome : openView(outcome);
  };
  return nest(given, member.type, printKey(member.key), complete, partial);
}

/** The members that a value has under the type's index signatures. */
function entriesOf(value: unknown, { indexes, members }: ObjectType): Member[] {
  if (!indexes) return [];
  return ownKeys(value).flatMap((key) => {
    const index = !members.some((member) => member.key === key) && indexes.find((each) => coversKey(each, key));
    return index ? { ...index, key } : [];
  });
}

export function missing(value: unknown, { key, type }: Member, whole: ObjectType, sought: Key = key): Finding {
  const path = printKey(key);
  const hint = nearestName(value, sought, sought === key ? whole.members.map((member) => member.key) : []);
  return { path, reason: "missing", expected: printMethod(path, type) ?? printType(type), received: "undefined", hint };
}

/** The keys of a mapping that are no members of the type. */
export function strayKeys(mapping: object, type: ObjectType): Finding[] {
  return ownKeys(mapping)
    .filter((key) => !type.members.some((member) => member.key === key))
    .map((key) => ({
      path: printKey(key),
      reason: "type",
      expected: `a member of ${printType(type)}`,
      received: "a name that it lacks",
    }));
}
