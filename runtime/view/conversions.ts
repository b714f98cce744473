import { isRequired } from "../core/queries.js";
import { attempt, has, isPlainObject, ownKeys, ownProperty } from "../core/reflect.js";
import type { Key, ObjectType } from "../core/type.js";
import { boxed, get, isFunction, isObject, peek } from "../core/values.js";
import type { Callable, Indexable } from "../core/values.js";
import { INSPECT } from "./record.js";
import type { ViewRecord } from "./record.js";

// The methods that the language and loggers call on any object, whether or not its type declares them.

const CONVERSIONS = ["toString", "toLocaleString", "valueOf", Symbol.toPrimitive] as const;
const WITNESS = /* @__PURE__ */ Symbol();

/** A Proxy that answers every key would make up these too. It is known by not having the members that it serves. */
function isGhost({ original, source, type }: ViewRecord & { type: ObjectType & { [WITNESS]?: Key | false } }): boolean {
  const witness = (type[WITNESS] ??= type.members.find(isRequired)?.key ?? false);
  return witness !== false && source === original && !(witness in (isObject(original) ? original : boxed(original)));
}

/** A quick look, which spares most views a closer one. Each key is named, so that the engine can remember the answer. */
export function mayConvert(record: ViewRecord): boolean {
  // Any other value can be read from.
  const original = record.original as Indexable | null | undefined;
  if (original == null) return false;
  try {
    return (
      !isGhost(record) &&
      (original.toString !== Object.prototype.toString ||
        original.toLocaleString !== Object.prototype.toLocaleString ||
        original.valueOf !== Object.prototype.valueOf ||
        (original.toJSON ?? original[INSPECT] ?? original[Symbol.toPrimitive]) !== undefined)
    );
  } catch {
    // A Proxy that refuses one of these keys may have another.
    return attempt(() => !isGhost(record), false);
  }
}

/** A partial that leaves out its type's `toJSON` can be printed all the same. */
export function lacksJson({ original, source }: ViewRecord): boolean {
  return source !== original && ownProperty(source, "toJSON")?.enumerable === false;
}

/** Gives `target`, the object behind a view, a method that is not listed, unless its type declares one. */
export function addHidden(target: object, record: ViewRecord, key: Key, value: Callable): void {
  if (!record.type.members.some((member) => member.key === key) || (key === "toJSON" && lacksJson(record)))
    Object.defineProperty(target, key, { value, writable: true, configurable: true });
}

/** Gives `target` the conversions that the view's original has. */
export function addConversions(target: object, record: ViewRecord): void {
  const { original, type } = record;
  const forward = (key: Key, finish: (run: () => unknown) => unknown): void => {
    if (!has(original, key) || !isFunction(peek(original, key)) || peek(original, key) === get({}, key)) return;
    // It has just been seen to be a function.
    const run = (args: unknown[]): unknown => Reflect.apply(get(original, key) as Callable, original, args);
    addHidden(target, record, key, (...args) => finish(() => run(args)));
  };
  for (const key of CONVERSIONS) {
    forward(key, (run) => {
      const result = run();
      return result === original && typeof result === "object" ? record.view : result;
    });
  }
  forward("toJSON", (run) => narrowed(record, run(), "jsonOf"));
  // If the original cannot print itself, there is no telling what it would have hidden.
  forward(INSPECT, (run) => attempt(() => narrowed(record, run(), "snapshotOf"), `[${type.name ?? "Object"}]`));
}

/** What the original's own `toJSON` or `inspect` gives, less the members that the view does not have. */
function narrowed(record: ViewRecord, printed: unknown, whole: "jsonOf" | "snapshotOf"): unknown {
  const { original, source, view, parts } = record;
  // A view that has nothing but methods needs no more care than a copy.
  if (printed === original) return parts[whole]?.(record) ?? { ...view };
  if (!isObject(printed) || isFunction(printed) || !isPlainObject(printed)) return printed;
  const kept = ownKeys(printed).filter((key) => key in view || !has(original, key));
  return Object.fromEntries([
    ...((source !== original && parts.addedEntries?.(record)) || []),
    ...kept.map((key): [Key, unknown] => [key, get(printed, key)]),
  ]);
}
