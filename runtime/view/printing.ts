import { ContractError } from "../core/errors.js";
import { has, isEnumerable, ownKeys, ownProperty, tagOf } from "../core/reflect.js";
import type { Key } from "../core/type.js";
import { isFunction, LEFT_OUT, peek, Thrown } from "../core/values.js";
import type { Indexable } from "../core/values.js";
import { INSPECT } from "./record.js";
import type { ViewRecord } from "./record.js";

// What logs get of a view: no more than its type has, and no more than its original would give.

/**
 * Whether the original keeps a member out of logs, by making it non-enumerable, or a getter beside a log of
 * its own. A getter that may change the original is left out too.
 */
function isHidden({ original, type }: ViewRecord, key: Key): boolean {
  if (type.members.some((member) => member.key === key && type.isModifier?.(original, member))) return true;
  if (isEnumerable(original, key) || !has(original, key) || isFunction(peek(original, key))) return false;
  // An array's `length` and an error's `message` are no secrets.
  if (ownProperty(original, key)) return tagOf(original) === "Object";
  return has(original, "toJSON") || has(original, INSPECT);
}

/** A getter that throws is left out, but a wrong value is a violation here as at any read. */
function entryOf(view: object, key: Key): [Key, unknown][] {
  const value = peek(view, key);
  if (!Thrown.is(value)) return [[key, value]];
  if (value.error instanceof ContractError) throw value.error;
  return [];
}

export function jsonOf(record: ViewRecord): object {
  const keys = ownKeys(record.view).filter((key) => !isHidden(record, key));
  return Object.fromEntries(keys.flatMap((key) => entryOf(record.view, key)));
}

/** One for each view, filled anew each time, so that Node knows a cycle when it meets one. */
const snapshots = /* @__PURE__ */ new WeakMap<object, Indexable>();

/** Node would print accessors as `[Getter/Setter]`. Printing must not throw, so nothing is checked. */
export function snapshotOf(record: ViewRecord): object {
  const { view, source, original } = record;
  const snapshot = snapshots.get(view) ?? {};
  snapshots.set(view, snapshot);
  for (const key of ownKeys(snapshot)) delete snapshot[key];
  record.parts.catchUp?.(view);
  for (const key of ownKeys(view).filter((each) => !isHidden(record, each))) {
    const own = ownProperty(record.base ?? view, key);
    const raw: unknown = own && "value" in own ? own.value : peek(source, key);
    const value = raw === original ? snapshot : isFunction(raw) ? peek(view, key) : raw;
    if (Thrown.is(value) && has(value.error, LEFT_OUT)) continue;
    const property = Thrown.is(value) ? { get: () => undefined } : { value };
    Object.defineProperty(snapshot, key, { ...property, enumerable: true, configurable: true });
  }
  return snapshot;
}

/** The members that an adapted view has of its own, of which its original cannot know. */
export function addedMembers({ original, source, view }: ViewRecord): object {
  const keys = source === original ? [] : ownKeys(view).filter((key) => !has(original, key));
  return Object.fromEntries(keys.flatMap((key) => entryOf(view, key)));
}
