import { fits } from "../check/fits.js";
import { markOf } from "../check/marks.js";
import { kindOf } from "../check/received.js";
import { get, has, isFunction, isObject, put } from "../check/values.js";
import { firstFinding, report } from "../contract/blame.js";
import { contractOf, opposite } from "../contract/contract.js";
import { isCallersWrapper } from "../contract/wrappers.js";
import { printKey } from "../descriptor/print.js";
import { isMethod } from "../descriptor/type.js";
import type { Key, Member } from "../descriptor/type.js";
import { boundaryOf } from "./boundary.js";
import { memberFunction } from "./functions.js";
import type { AddMembers } from "./functions.js";
import type { Slot, ViewRecord } from "./record.js";

function slotOf(record: ViewRecord, { key }: Member): Slot {
  const slots = (record.slots ??= new Map<Key, Slot>());
  let slot = slots.get(key);
  if (!slot) slots.set(key, (slot = {}));
  return slot;
}

export function isPresent({ source, original }: ViewRecord, { key }: Member): boolean {
  // An adapted source inherits a pass-through for each optional member that nothing supplied.
  const isThere = source === original ? has(source, key) : Object.hasOwn(source as object, key);
  return isThere || get(source, key) !== undefined;
}

export function read(record: ViewRecord, member: Member, entry: unknown, addMembers: AddMembers): unknown {
  const { key, type } = member;
  const value = get(record.source, key);
  const slot = isObject(value) ? slotOf(record, member) : undefined;
  const isNew = !slot || slot.seen !== value;
  if (slot && isFunction(value) && (slot.function ?? isMethod(member))) {
    // A function that was written through a view reads back as itself.
    if (isNew && isCallersWrapper(value)) return markOf(value)?.original;
    slot.seen = value;
    return (slot.function ??= memberFunction(record, member, value, addMembers)).checked;
  }
  if (isNew && !(value === undefined && member.optional) && !fits(value, type)) {
    const contract = { ...contractOf(boundaryOf(record), member), entry };
    report(contract, contract.provider, "holds a wrong value", firstFinding(value, type, printKey(key)));
    return value;
  }
  if (!slot) return value;
  slot.seen = value;
  const boundary = boundaryOf(record);
  if (!boundary.mayExchange(value)) return value;
  return boundary.cross(contractOf(boundary, member), value, type, boundary.provider, printKey(key));
}

export function write(record: ViewRecord, member: Member, value: unknown, entry: unknown): void {
  const { key, type } = member;
  const boundary = boundaryOf(record);
  const contract = { ...contractOf(boundary, member), entry };
  const writer = opposite(boundary.provider);
  const path = printKey(key);
  if (member.readonly) {
    report(contract, writer, "is readonly", { path, reason: "type", expected: "no write", received: kindOf(value) });
  } else if (!(value === undefined && member.optional) && !fits(value, type)) {
    report(contract, writer, "was given a wrong value", firstFinding(value, type, path));
  }
  // After `const old = view.f; view.f = () => old()`, `old` must not find its own replacement.
  const old = record.slots?.get(key)?.function;
  if (old) old.replaced = get(record.source, key);
  record.slots?.delete(key);
  put(record.source, key, boundary.cross(contract, value, type, writer, path));
}
