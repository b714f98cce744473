import { sameType } from "../../core/equal.js";
import { joinPath } from "../../core/print.js";
import { armsOf, hasMethods, isMethod, isNullish } from "../../core/queries.js";
import { attempt, findProperty, ownKeys } from "../../core/reflect.js";
import type { Key, Member, ObjectType, Type } from "../../core/type.js";
import { get, isObject, peek, Thrown } from "../../core/values.js";
import { bestArm } from "../../kinds/arms.js";
import { never } from "../../kinds/keyword.js";
import { coversKey } from "../../kinds/record.js";
import { union } from "../../kinds/union.js";

/** How code reaches a value: from the subject, or from what a step left, through keys. */
export interface Place {
  root: string;
  keys: PropertyKey[];
}

/** A value that has been met in a run, and may be used or passed. */
export interface SeenValue {
  place: Place;
  value: unknown;
  /** The arm of its declared type that it fits. */
  type: Type;
  /** How `skip` and reports name it: "users", "open()". */
  path: string;
  /** The member that gave it, and the place in that, for errors. */
  from: { owner: Type; member: Key; at: string };
}

export const SUBJECT = "subject";

const DEEPEST = 4;
const ITEMS_TAKEN = 3;

export function valueAt(root: unknown, keys: PropertyKey[]): unknown {
  return keys.reduce(get, root);
}

/** Whether the implementation answers for the calls of an object. Those of built-ins and libraries are not tried. */
export function isHandle(type: Type): type is ObjectType {
  if (type.kind !== "object" || type.brand || type.holds) return false;
  return !!type.creates?.length || hasMethods(type);
}

export function isGetter(owner: unknown, key: PropertyKey): boolean {
  // A module's exports may be getters too, but they only forward.
  return !!findProperty(owner, key)?.get && peek(owner, "__esModule") !== true;
}

/** The arm that a value is taken for. An object is not held to one of several that it fits alike. */
function armOf(value: unknown, type: Type): Type | undefined {
  const arms = armsOf(type).filter((arm) => !isNullish(arm));
  const [only] = arms;
  if (arms.length < 2) return only;
  const best = bestArm(value, type);
  return best && isHandle(best) && isRivalled(value, best, arms) ? undefined : best;
}

function isRivalled(value: unknown, best: Type, arms: Type[]): boolean {
  const others = arms.filter((arm) => arm !== best && (arm.kind === "object" || /any|unknown/.test(arm.kind)));
  return others.some((arm) => bestArm(value, union([arm, never])));
}

/** What the runs of one exercise know of paths. */
export interface Naming {
  isSkipped(this: void, path: string): boolean;
  /** The path at which each type with methods was first met. */
  readonly firstPaths: Map<Type, string>;
}

/** What `clone()` gives is named as the first of its type was, in any run. So paths end, and a member has only one. */
function pathFor(type: Type, path: string, { firstPaths, isSkipped }: Naming): string {
  if (!isHandle(type)) return path;
  const first = firstPaths.get(type) ?? [...firstPaths].find(([known]) => sameType(known, type))?.[1] ?? path;
  firstPaths.set(type, first);
  const escapesSkip = ({ key }: Member): boolean => isSkipped(joinPath(path, key)) && !isSkipped(joinPath(first, key));
  return path.includes("()") && !type.members.some(escapesSkip) ? first : path;
}

/** Adds a value and its parts to `seenValues`. No getter is run: only a step may do that. */
export function gather(seenValues: SeenValue[], met: SeenValue, naming: Naming, depth = 0): void {
  const { value, place, from } = met;
  const type = value == null || Thrown.is(value) ? undefined : attempt(() => armOf(value, met.type), undefined);
  if (!type || seenValues.some((seenValue) => seenValue.value === value && seenValue.type === type)) return;
  const path = pathFor(type, met.path, naming);
  if (type.kind === "intersection")
    for (const part of type.of) gather(seenValues, { ...met, type: part }, naming, depth);
  seenValues.push({ ...met, type, path });
  if (!isObject(value) || depth >= DEEPEST) return;
  for (const [key, partType, isNamed] of attempt(() => partsOf(value, type), [])) {
    const inner = isNamed ? joinPath(path, key) : `${path}[]`;
    if (isGetter(value, key) || naming.isSkipped(inner)) continue;
    const origin =
      isHandle(type) && typeof key !== "number"
        ? { owner: type, member: key, at: joinPath("", key) }
        : { ...from, at: joinPath(from.at, key) };
    const part = { place: { ...place, keys: [...place.keys, key] }, value: peek(value, key), type: partType };
    gather(seenValues, { ...part, path: inner, from: origin }, naming, depth + 1);
  }
}

/** A function that has nothing else is called on its owner, and is no thing of its own. */
function isOnlyMethod(place: { type: Type }): boolean {
  return isMethod(place) && armsOf(place.type).every((arm) => arm.kind !== "object" || !arm.members.length);
}

function partsOf(value: object, type: Type): [key: PropertyKey, type: Type, isNamed?: boolean][] {
  if (type.kind === "array" && Array.isArray(value)) return value.slice(0, ITEMS_TAKEN).map((_, at) => [at, type.type]);
  if (type.kind === "tuple") {
    const rest = type.elements.findIndex((element) => element.rest);
    return type.elements.slice(0, rest < 0 ? undefined : rest).map((element, at) => [at, element.type]);
  }
  if (type.kind !== "object" || type.brand || type.holds) return [];
  const named = type.members.filter((member) => !member.writeOnly && !isOnlyMethod(member));
  const others = ownKeys(value).filter((key) => typeof key === "string" && !type.members.some((m) => m.key === key));
  const indexed = (type.indexes ?? []).flatMap((index) =>
    others
      .filter((key) => coversKey(index, key))
      .slice(0, ITEMS_TAKEN)
      .map((key): [Key, Type] => [key, index.type]),
  );
  return [...named.map(({ key, type }): [Key, Type, boolean] => [key, type, true]), ...indexed];
}
