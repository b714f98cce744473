import { isRequired } from "../core/queries.js";
import { allKeys, attempt, has, isPlainObject } from "../core/reflect.js";
import type { Key } from "../core/type.js";
import { boxed, get, isFunction, isObject, peek } from "../core/values.js";
import type { Callable, Indexable } from "../core/values.js";
import { INSPECT } from "./record.js";
import type { ViewRecord } from "./record.js";

// The methods that the language and loggers call on any object, whether or not its type declares them.

const CONVERSIONS = ["toString", "toLocaleString", "valueOf", Symbol.toPrimitive, "toJSON", INSPECT];

const WITNESS = /* @__PURE__ */ Symbol();

/** A Proxy that answers every key would make up conversions too. It is known by not having the members that it serves. */
function isGhost({ original, source, type }: ViewRecord & { type: { [WITNESS]?: Key | false } }): boolean {
  const witness = (type[WITNESS] ??= type.members.find(isRequired)?.key ?? false);
  return witness !== false && source === original && !(witness in (isObject(original) ? original : boxed(original)));
}

/** A quick look, which spares most views a closer one. Each key is named, so that the engine can remember the answer. */
function mayConvert(record: ViewRecord): boolean {
  // `null` and `undefined` throw, as a Proxy may.
  const original = record.original as Indexable;
  try {
    if (isGhost(record)) return false;
    return (
      original.toString !== Object.prototype.toString ||
      original.toLocaleString !== Object.prototype.toLocaleString ||
      original.valueOf !== Object.prototype.valueOf ||
      (original.toJSON ?? original[INSPECT] ?? original[Symbol.toPrimitive]) !== undefined
    );
  } catch {
    // A Proxy that refuses one of these keys may have another.
    return attempt(() => !isGhost(record), false);
  }
}

/** Gives `target`, the object behind a view, a method that is not listed, unless its type declares one. */
export function addHidden(target: object, record: ViewRecord, key: Key, value: Callable): void {
  if (!record.type.members.some((member) => member.key === key) || (key === "toJSON" && record.lacksJson))
    Object.defineProperty(target, key, { value, writable: true, configurable: true });
}

/** Gives `target` the conversions that the view's original has. */
export function addConversions(target: object, record: ViewRecord): void {
  const { original, type } = record;
  if (!mayConvert(record)) return;
  for (const key of CONVERSIONS) {
    const method = has(original, key) && peek(original, key);
    if (!isFunction(method) || method === get({}, key)) continue;
    // It has just been seen to be a function.
    const run = (args: unknown[]): unknown =>
      narrowed(record, key, Reflect.apply(get(original, key) as Callable, original, args));
    // If the original cannot print itself, there is no telling what it would have hidden.
    addHidden(target, record, key, (...args) =>
      key === INSPECT ? attempt(() => run(args), `[${type.name ?? "Object"}]`) : run(args),
    );
  }
}

/** What one of the original's conversions gives, less the members that the view does not have. */
function narrowed(record: ViewRecord, key: Key, given: unknown): unknown {
  const { original, view, parts } = record;
  const prints = key === "toJSON" || key === INSPECT;
  if (!prints) return given === original && typeof given === "object" ? view : given;
  // A view that has nothing but methods needs no more care than a copy.
  if (given === original) return parts[key === INSPECT ? "snapshotOf" : "jsonOf"]?.(record) ?? { ...view };
  if (!isObject(given) || isFunction(given) || !isPlainObject(given)) return given;
  const kept: Indexable = { ...parts.addedMembers?.(record), ...given };
  for (const name of allKeys(given)) if (!(name in view) && has(original, name)) delete kept[name];
  return kept;
}
