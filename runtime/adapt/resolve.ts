import { assertTrustIsKnown } from "../contract/contract.js";
import { CoercionError, thrownAt } from "../core/errors.js";
import { findMismatches } from "../core/findings.js";
import type { Finding } from "../core/findings.js";
import { fits } from "../core/fits.js";
import { hintFor } from "../core/hints.js";
import { coercionError } from "../core/messages.js";
import { printKey, printMethod, printType } from "../core/print.js";
import { armsOf, isPlainMethod, isRequired } from "../core/queries.js";
import { nearestName } from "../core/received.js";
import { allKeys, has, isEnumerable, ownKeys, ownProperty } from "../core/reflect.js";
import type { Key, Member, ObjectType, Type } from "../core/type.js";
import { isFunction, isObject, peek } from "../core/values.js";
import { isModifier } from "../kinds/chainable.js";
import { coversKey } from "../kinds/record.js";
import { objectOf } from "../tables/rules.js";
import { coerceTo } from "../view/coerce.js";
import { openView } from "../view/deep.js";
import { effective } from "../view/options.js";
import { everyViewPart } from "../view/parts.js";
import { ViewRecord } from "../view/record.js";
import type { Route } from "../view/record.js";
import { uniqueMembers } from "../view/unique.js";
import { standIn } from "./missing.js";
import { nest } from "./nested.js";
import type { Complete, Nested } from "./nested.js";
import type { Recipe } from "./options.js";
import { addMember, blankSource } from "./source.js";
import { findSupply, mappedTo, offers, passedThrough, unread } from "./supply.js";
import type { Supply } from "./supply.js";

/** A record that is ready for its view, or the reasons why there can be none. */
type Outcome = ViewRecord | Finding[];

/** Adapts a value to a type, or throws a `CoercionError` from `entry`'s caller. */
export function adaptTo(value: unknown, type: Type, recipe: Recipe, entry: unknown): unknown {
  let nearest: Finding[] | undefined;
  for (const arm of armsOf(type)) {
    if (arm.kind !== "object") continue;
    const outcome = throughAdapters(value, arm, recipe) ?? resolve(value, arm, recipe);
    if (!Array.isArray(outcome)) return openView(outcome);
    if (!nearest || outcome.length < nearest.length) nearest = outcome;
  }
  // There is nothing to adapt in a primitive or a list, but the value may be one.
  if (!nearest || (value != null && armsOf(type).some((arm) => arm.kind !== "object" && fits(value, arm)))) {
    return coerceTo(value, type, everyViewPart, recipe, entry);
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
  const { overrides, mapping, rename, accessors, delegates, defaults } = recipe;
  assertTrustIsKnown(recipe);
  const names = mapping ?? rename;
  const strays = names ? strayKeys(names, type) : [];
  const findings = [...strays];
  if (type.calls ?? type.constructs ?? type.indexes)
    findings.push(...findMismatches(value, { ...type, members: [], indexes: [], test: undefined }));
  const passThrough = (member: Member): Supply => passedThrough(value, member, recipe, () => record.view);
  const { source, absent } = blankSource(value, type, passThrough);
  const record: ViewRecord = new ViewRecord(source, type, everyViewPart, effective(recipe), value);
  if (recipe.partial) record.isPartial = record.isIrregular = true;
  if (!(overrides || names || accessors || delegates || defaults)) record.isThin = true;
  membersFor(value, type, overrides).forEach((member, place) => {
    const supply = supplyFor(record, member, recipe);
    if (Array.isArray(supply)) findings.push(...supply);
    else if (supply) {
      const { hidden, check, route } = supply;
      if (route) (record.routes ??= new Array<Route | undefined>(type.members.length))[place] = route;
      if (hidden) record.isIrregular = true;
      addMember(source, member.key, supply);
      if (check && !isSoundMethod(check.owner, type, check.member))
        findings.push(...findMismatches(Object(check.owner), objectOf([check.member])));
    } else if (isRequired(member)) findings.push(missing(value, member, type));
    else if (absent && value != null) Object.defineProperty(absent, member.key, passThrough(member).property);
  });
  // Members are still looked for under `trust`, but what the value lacks or holds wrongly is no fault.
  const [first] = recipe.trust === "implementation" && !recipe.adapters ? strays : findings;
  if (first) first.hint ??= hintFor(value, type, fits);
  return first ? findings : record;
}

/** The type's members in their places, then those that the value has under index signatures and unique symbols. */
function membersFor(value: unknown, type: ObjectType, overrides: object | undefined): Member[] {
  if (!type.indexes && !type.uniqueKeys) return type.members;
  const holders = type.uniqueKeys ? [value, overrides] : [];
  const unique = holders.flatMap((each) => uniqueMembers(each, type).map(({ member }) => member));
  return [...type.members, ...entriesOf(value, type), ...unique];
}

/** The usual case, which needs no walk. */
function isSoundMethod(owner: unknown, type: ObjectType, member: Member): boolean {
  const method = isPlainMethod(member) && peek(owner, member.key);
  return isFunction(method) && fits(method, member.type) && !type.contradictedBy?.(owner, member, method);
}

/** Where a member comes from, or why what was asked for cannot be. */
function supplyFor(record: ViewRecord, member: Member, recipe: Recipe): Supply | Finding[] | undefined {
  const { original: value, type } = record;
  const { key } = member;
  const self = (): unknown => record.view;
  const target = mappedTo(recipe, key);
  if (target !== undefined && !isFunction(target) && !offers(value, target) && !(value != null && has(value, target)))
    return [{ ...missing(value, member, type, target), expected: `a member named ${printKey(target)}` }];
  const nested = nestedIn(recipe, member);
  if (nested)
    return "findings" in nested
      ? nested.findings
      : findSupply(value, member, { overrides: { [key]: nested.value } }, self);
  const isOwn = value != null && target === undefined && !has(recipe.overrides, key);
  if (isOwn && isModifier(value, type, member)) return unread(value, member);
  return findSupply(value, member, recipe, self) ?? (member.optional ? undefined : standIn(record, member, recipe));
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
  const suggestion = nearestName(value, sought, sought === key ? whole.members.map((member) => member.key) : [sought]);
  return {
    path,
    reason: "missing",
    expected: printMethod(path, type) ?? printType(type),
    received: "undefined",
    suggestion,
  };
}

/** The keys of a mapping that are no members of the type. */
export function strayKeys(mapping: object, type: ObjectType): Finding[] {
  return allKeys(mapping)
    .filter((key) => !type.members.some((member) => member.key === key) && isEnumerable(mapping, key))
    .map((key) => ({
      path: printKey(key),
      reason: "type",
      expected: `a member of ${printType(type)}`,
      received: "a name that it lacks",
    }));
}
