import { findMismatches } from "../core/findings.js";
import type { Finding } from "../core/findings.js";
import { eachPart, fits, shallowVerdict } from "../core/fits.js";
import { markOf } from "../core/marks.js";
import { joinPath } from "../core/print.js";
import { armsOf } from "../core/queries.js";
import { isPlainObject, ownKeys, ownProperty } from "../core/reflect.js";
import type { Key, ObjectType, Type } from "../core/type.js";
import { get, isFunction, isObject } from "../core/values.js";
import { wrongTag } from "../kinds/tags.js";
import { objectOf } from "../tables/rules.js";
import { UNCHECKED } from "../view/unique.js";

// The members of a partial implementation may be partial in turn.

/** Makes a partial implementation of `type`, or says why it cannot. */
export type Complete = (members: object, type: ObjectType) => object | Finding[];

export type Nested = { value: unknown } | { findings: Finding[] };

/** Stands in for the values that do not fit by themselves. A value that contains itself is left to fail. */
export function nest(value: unknown, type: Type, path: string, complete: Complete, open = new Set<unknown>()): Nested {
  if (fits(value, type)) return { value };
  const refusal = (): Nested => ({ findings: findMismatches(value, type, path) });
  if (open.has(value)) return refusal();
  open.add(value);
  try {
    if (Array.isArray(value)) return nestItems(value, type, path, complete, open) ?? refusal();
    if (!isLiteral(value)) return refusal();
    const outcomes = armsOf(type).flatMap((arm) => {
      const spelt = spellOut(arm, value);
      const tag = spelt && wrongTag(value, spelt);
      return spelt && !(tag && tag.key in value) ? [complete(value, spelt)] : [];
    });
    const made = outcomes.find((outcome) => !Array.isArray(outcome));
    if (made) return { value: made };
    const [findings] = outcomes.filter((outcome): outcome is Finding[] => Array.isArray(outcome));
    const within = (inner: string): string => (!inner || inner.startsWith("[") ? path + inner : `${path}.${inner}`);
    return findings ? { findings: findings.map((finding) => ({ ...finding, path: within(finding.path) })) } : refusal();
  } finally {
    open.delete(value);
  }
}

function nestItems(
  list: unknown[],
  whole: Type,
  path: string,
  complete: Complete,
  open: Set<unknown>,
): Nested | undefined {
  const type = armsOf(whole).find((arm) => /^(array|tuple)$/.test(arm.kind) && shallowVerdict(list, arm) !== false);
  if (!type) return undefined;
  const copy = [...list];
  const findings: Finding[] = [];
  eachPart(list, type, (item, itemType, at) => {
    const outcome = nest(item, itemType, at === undefined ? path : joinPath(path, at), complete, open);
    if ("findings" in outcome) findings.push(...outcome.findings);
    else if (typeof at === "number") copy[at] = outcome.value;
    return true;
  });
  return findings.length ? { findings } : { value: copy };
}

/** Only an object literal is taken for a list of members. An instance that does not fit is simply wrong. */
export function isLiteral(value: unknown): value is object {
  return isObject(value) && !isFunction(value) && !markOf(value) && isPlainObject(value);
}

/** A type with its members listed. Of a library's, only some methods are known, and the rest is as given. */
export function spellOut(type: Type, value: object): ObjectType | undefined {
  if (type.kind === "intersection") {
    const parts = type.of.map((part) => spellOut(part, value));
    if (parts.includes(undefined)) return undefined;
    const members = parts.flatMap((part) => part?.members ?? []);
    return objectOf([...new Map(members.map((each) => [each.key, each])).values()], type.name);
  }
  if (type.kind !== "object" || type.holds || (type.calls ?? type.constructs)) return undefined;
  if (!type.sample) return type;
  const isData = (key: Key): boolean => !!ownProperty(value, key) && !isFunction(get(value, key));
  const keys = [...new Set([...ownKeys(value), ...type.sample, ...(type.otherMethods ?? [])])];
  const [anything = UNCHECKED, method = UNCHECKED] = armsOf(UNCHECKED);
  return objectOf(
    keys.map((key) => ({ key, type: isData(key) ? anything : method })),
    type.name,
  );
}
