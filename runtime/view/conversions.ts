import { attempt, has, ownProperty } from "../check/reflect.js";
import { boxed, get, isFunction, peek } from "../check/values.js";
import type { Callable, Indexable } from "../check/values.js";
import { isRequired } from "../descriptor/type.js";
import type { Key, ObjectType } from "../descriptor/type.js";
import { jsonOf, narrowed, needsOwnJson, snapshotOf } from "./printing.js";
import { INSPECT } from "./record.js";
import type { ViewRecord } from "./record.js";

// The methods that the language and loggers call on any object, whether or not its type declares them.

const CONVERSIONS = ["toString", "toLocaleString", "valueOf", Symbol.toPrimitive] as const;
const WITNESS = /* @__PURE__ */ Symbol();

/** A Proxy that answers every key would make up these too. It is known by not having the members that it serves. */
function isGhost({ original, source, type }: ViewRecord & { type: ObjectType & { [WITNESS]?: Key | false } }): boolean {
  const witness = (type[WITNESS] ??= type.members.find(isRequired)?.key ?? false);
  return witness !== false && source === original && !(witness in boxed(original));
}

/** A quick look, for views that have nothing else to add. Each key is named, so that the engine can remember the answer. */
export function mayConvert(record: ViewRecord): boolean {
  // The original of a plain view is neither `null` nor `undefined`.
  const original = record.original as Indexable;
  try {
    return (
      !isGhost(record) &&
      (original.toString !== Object.prototype.toString ||
        original.valueOf !== Object.prototype.valueOf ||
        (original.toJSON ?? original[INSPECT] ?? original[Symbol.toPrimitive]) !== undefined)
    );
  } catch {
    return false;
  }
}

/** Gives `target`, the object behind a view, the conversions that its original has and its type does not declare. */
export function addConversions(target: object, record: ViewRecord, hasAccessors: boolean): void {
  const { original, source, type } = record;
  const isAsked = attempt(() => original != null && !isGhost(record), false);
  const offers = (key: Key): boolean =>
    isAsked && has(original, key) && isFunction(peek(original, key)) && peek(original, key) !== get({}, key);
  // `offers` has seen that it is a function.
  const run = (key: Key, args: unknown[]): unknown => Reflect.apply(get(original, key) as Callable, original, args);
  const lacksJson = ownProperty(source, "toJSON")?.enumerable === false && source !== original;
  const add = (key: Key, value: Callable): void => {
    // A partial that leaves out its type's `toJSON` can be printed all the same.
    if (!type.members.some((member) => member.key === key) || (key === "toJSON" && lacksJson))
      Object.defineProperty(target, key, { value, writable: true, configurable: true });
  };
  for (const key of CONVERSIONS.filter(offers)) {
    add(key, (...args) => {
      const result = run(key, args);
      return result === original && typeof result === "object" ? record.view : result;
    });
  }
  const json = (): object => jsonOf(record);
  const snapshot = (): object => snapshotOf(record);
  if (offers("toJSON")) add("toJSON", (...args) => narrowed(record, run("toJSON", args), json));
  else if (lacksJson || (hasAccessors && needsOwnJson(record))) add("toJSON", json);
  // If the original cannot print itself, there is no telling what it would have hidden.
  const inspect = (...args: unknown[]): unknown =>
    attempt(() => narrowed(record, run(INSPECT, args), snapshot), `[${type.name ?? "Object"}]`);
  if (offers(INSPECT)) add(INSPECT, inspect);
  else if (hasAccessors && !isFunction(target)) add(INSPECT, snapshot);
}
