import { admits, findingsAt, report } from "../contract/blame.js";
import { contractOf, opposite } from "../contract/contract.js";
import { isCallersWrapper } from "../contract/wrappers.js";
import { markOf } from "../core/marks.js";
import { printKey } from "../core/print.js";
import { kindOf } from "../core/received.js";
import { has, isEnumerable, ownProperty, prototypeOf } from "../core/reflect.js";
import type { Key, Member } from "../core/type.js";
import { boxed, get, isFunction, isObject, peek, put } from "../core/values.js";
import { boundaryOf } from "./boundary.js";
import type { AddMembers, Slot, ViewRecord } from "./record.js";

function slotOf(record: ViewRecord, { key }: Member): Slot {
  const slots = (record.slots ??= new Map<Key, Slot>());
  let slot = slots.get(key);
  if (!slot) slots.set(key, (slot = {}));
  return slot;
}

function replaceSlot(record: ViewRecord, key: Key, slot: Slot): void {
  record.slots?.set(key, slot);
  record.recent = undefined;
}

export function isPresent({ source, original }: ViewRecord, { key, writeOnly }: Member): boolean {
  // An adapted source inherits a pass-through for each optional member that nothing supplied.
  const isThere = source === original ? has(source, key) : !!ownProperty(source, key);
  return isThere || (!writeOnly && get(source, key) !== undefined);
}

export function read(record: ViewRecord, member: Member, entry: unknown, addMembers: AddMembers): unknown {
  return checkRead(record, member, get(record.source, member.key), entry, addMembers);
}

/** What a view gives for the `value` that its source has in a member. */
export function checkRead(
  record: ViewRecord,
  member: Member,
  value: unknown,
  entry: unknown,
  addMembers: AddMembers,
): unknown {
  const { key, type } = member;
  const slot = isObject(value) ? slotOf(record, member) : undefined;
  const isNew = !slot || slot.seen !== value;
  if (!isNew && slot.given) return slot.given;
  if (slot && isFunction(value) && (slot.function ?? record.parts.isChecked?.(value, member))) {
    // A function that was written through a view reads back as itself.
    if (isNew && isCallersWrapper(value)) return markOf(value)?.original;
    slot.seen = value;
    slot.function ??= record.parts.memberFunction?.(record, member, value, addMembers);
    return (slot.given = slot.function?.checked ?? value);
  }
  const boundary = boundaryOf(record);
  const isAbsent = value === undefined && (member.optional ?? member.writeOnly);
  if (isNew && !isAbsent && !admits(boundary, value, type, boundary.provider)) {
    const contract = { ...contractOf(boundary, member), entry };
    report(contract, contract.provider, "holds a wrong value", findingsAt(boundary, value, type, printKey(key)));
    return value;
  }
  if (!slot) return value;
  slot.seen = value;
  slot.given = boundary.mayExchange(value) ? undefined : value;
  if (slot.given) return value;
  return boundary.cross(contractOf(boundary, member), value, type, boundary.provider, printKey(key));
}

/** Makes `value` a property of `target` itself, as an assignment to an inherited data property does. */
export function writeOwn(target: object, key: Key, value: unknown): boolean {
  return Reflect.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

export function write(record: ViewRecord, member: Member, value: unknown, entry: unknown): void {
  // Jest puts a spy on by assignment. Where the original cannot take it, it stays on the view, as other runners' do.
  const isSpy = isFunction(value) && peek(value, "_isMockFunction") === true;
  if (isSpy && member.readonly) return void writeOwn(record.view, member.key, value);
  // A partial's methods can be written, and then lie elsewhere.
  if (record.isPartial) record.routes = undefined;
  if (restore(record, member, value)) return;
  const passed = checkWrite(record, member, value, entry);
  const { source, view } = record;
  const { key } = member;
  const slot = slotOf(record, member);
  const old = slot.function;
  const displaced = old && { function: old, wasOwn: !!ownProperty(record.original, key) };
  const replaced = old && get(source, key);
  try {
    put(source, key, passed);
  } catch (error) {
    if (isSpy) return void writeOwn(view, key, value);
    throw error;
  }
  // After `const old = view.f; view.f = () => old()`, `old` must not find its own replacement.
  if (old) old.replaced = replaced;
  replaceSlot(record, key, { displaced: displaced ?? slot.displaced });
  // A member that a partial implementation left out is listed once it has been written.
  const mayBeLeftOut = source !== record.original && !member.optional && !member.writeOnly;
  if (mayBeLeftOut && isEnumerable(source, key)) Reflect.defineProperty(view, key, { enumerable: true });
}

function checkWrite(record: ViewRecord, member: Member, value: unknown, entry: unknown): unknown {
  const boundary = boundaryOf(record);
  const contract = { ...contractOf(boundary, member), entry };
  const writer = opposite(boundary.provider);
  const path = printKey(member.key);
  const type = member.writes ?? member.type;
  if (member.readonly) {
    report(contract, writer, "is readonly", [{ path, reason: "type", expected: "no write", received: kindOf(value) }]);
  } else if (!(value === undefined && member.optional) && !admits(boundary, value, type, writer)) {
    report(contract, writer, "was given a wrong value", findingsAt(boundary, value, type, path));
  }
  return boundary.cross(contract, value, type, writer, path);
}

/** Writing back the function that a write displaced leaves the original as it was before both. */
function restore(record: ViewRecord, { key }: Member, value: unknown): boolean {
  const { slots, source, original } = record;
  const { function: current, displaced } = slots?.get(key) ?? {};
  // Jest restores a spy as often as it is asked to.
  if (current && current.checked === value) return true;
  if (!displaced || displaced.function.checked !== value) return false;
  const { function: old, wasOwn } = displaced;
  put(source, key, old.replaced);
  // What the original inherited must not stay behind as its own.
  if (!wasOwn && ownProperty(original, key)?.value === peek(prototypeOf(original) ?? {}, key))
    Reflect.deleteProperty(boxed(original), key);
  old.replaced = undefined;
  replaceSlot(record, key, { function: old });
  return true;
}
