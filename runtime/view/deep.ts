import { bestArm, signaturesFor } from "../check/arms.js";
import { markOf } from "../check/marks.js";
import { isError } from "../check/reflect.js";
import { isFunction, isObject } from "../check/values.js";
import { CheckedFunction } from "../contract/callback.js";
import type { Boundary, Contract } from "../contract/contract.js";
import { opposite } from "../contract/contract.js";
import { wrapIterator } from "../contract/iterator.js";
import { wrappersOf, wrappingOf } from "../contract/wrappers.js";
import type { Wrapping } from "../contract/wrappers.js";
import { sameType } from "../descriptor/equal.js";
import { armsOf, isViewable } from "../descriptor/type.js";
import type { ObjectType, Type } from "../descriptor/type.js";
import { ViewBoundary } from "./boundary.js";
import { createView } from "./create.js";
import type { ViewOptions } from "./options.js";
import { recordOf, ViewRecord } from "./record.js";
import { contractAt } from "./stubs.js";

/** Views and wrappers, by the object that they are for. */
type Table = WeakMap<object, object[]>;

/** The boundary that a record's options ask for, where no view is made. */
export function boundaryFor(record: ViewRecord): Boundary {
  return record.options?.deep ? new DeepBoundary(record, new WeakMap()) : new ViewBoundary(record);
}

/** A view, with the boundary that its options ask for. */
export function openView(record: ViewRecord): object {
  if (record.options?.deep) record.boundary = new DeepBoundary(record);
  return createView(record);
}

const HAS_CALLS = /* @__PURE__ */ Symbol();

/** Whether an object of this type may get a view or a wrapper. */
function hasCalls(type: Type & { [HAS_CALLS]?: boolean }): boolean {
  const isIterator = (arm: Type): boolean => arm.kind === "object" && arm.holds === "items";
  return (type[HAS_CALLS] ??= armsOf(type).some((arm) => isIterator(arm) || isViewable(arm)));
}

/** For a stub: what the other party gets for the argument `name`, or else for the result. It is no function. */
export function crossDeep(record: ViewRecord, member: number, value: unknown, type: Type, name?: string): unknown {
  if (!isObject(value) || !(hasCalls(type) || markOf(value))) return value;
  const contract = contractAt(record, member);
  const from = name === undefined ? contract.provider : opposite(contract.provider);
  return contract.boundary.cross(contract, value, type, from, name ?? "result");
}

/** Under `deep`, whatever has calls to check crosses as a view or a wrapper, and comes back as itself. */
class DeepBoundary extends ViewBoundary {
  /** Shared by all the views that descend from one that the user made. */
  #table: Table | undefined;

  /** That first view is given no table, and makes one when an object first crosses it. */
  constructor(record: ViewRecord, handedOut?: Table, recipient?: object) {
    super(record, recipient);
    this.#table = handedOut;
  }

  get #handedOut(): Table {
    if (this.#table) return this.#table;
    const { original, view } = this.record;
    return (this.#table = new WeakMap(isObject(original) ? [[original, [view]]] : []));
  }

  override mayExchange(value: unknown): boolean {
    return isObject(value) || super.mayExchange(value);
  }

  protected override toImplementation(contract: Contract, value: object, whole: Type, path: string): unknown {
    const mark = wrappingOf(value);
    if (mark && wasHandedOut(value, mark)) return mark.original;
    if (isFunction(value)) return super.toImplementation(contract, value, whole, path);
    const type = bestArm(value, whole);
    // The implementation may rely on a class's private fields, which no view has.
    if (mark || !isViewable(type) || type.origin || isError(value)) return value;
    return once(wrappersOf(value), this.recipient, type, () => createView(this.recordFor(value, type, this.recipient)));
  }

  protected override toCaller(outer: Contract, value: object, whole: Type, path: string): object {
    const known = this.#handedOut.get(value)?.[0];
    if (known && markOf(known)?.type === whole && hasCalls(whole) && !isFunction(value) && !(value instanceof Error))
      return known;
    // An error is thrown, matched by `instanceof` and printed with its stack, and no view would do for that.
    if (isError(value)) return value;
    const type = bestArm(value, whole);
    const signatures = signaturesFor(value, whole);
    const contract: Contract = { ...outer, provider: "implementation" };
    const wrap = (make: () => object): object => once(this.#handedOut, value, undefined, make);
    if (isViewable(type) && !(signatures.length && !type.members.length)) {
      return once(this.#handedOut, value, type, () => createView(this.recordFor(value, type)));
    }
    if (isFunction(value)) {
      return signatures.length
        ? wrap(() => new CheckedFunction({ ...contract, signatures, path }, value).wrapper)
        : value;
    }
    const isIterator = type?.kind === "object" && type.holds === "items" && type.of?.length;
    return isIterator ? wrap(() => wrapIterator(contract, value, type, path)) : value;
  }

  override recordFor(value: object, type: ObjectType, recipient?: object): ViewRecord {
    const record = Object.assign(new ViewRecord(value, type, this.options), { recipient });
    record.boundary = new DeepBoundary(record, this.#handedOut, recipient);
    return record;
  }
}

/** An adapted view is the only thing that has its members, so it is never unwrapped. */
function wasHandedOut(value: object, { original, recipient, options }: Wrapping & { options?: ViewOptions }): boolean {
  return !!options?.deep && !recipient && (recordOf(value)?.source ?? original) === original;
}

/** One view for each object and type, so that identity means what it did. */
function once(table: Table, key: object, type: Type | undefined, make: () => object): object {
  const made = table.get(key) ?? [];
  let view = made.find((each) => {
    const own = markOf(each)?.type;
    return own && type ? sameType(own, type) : own === type;
  });
  if (!view) table.set(key, [...made, (view = make())]);
  return view;
}
