import { CheckedFunction } from "../contract/callback.js";
import { opposite } from "../contract/contract.js";
import type { Boundary, Contract } from "../contract/contract.js";
import { wrapIterator } from "../contract/iterator.js";
import { knownWrapper, wrappersOf, wrappingOf } from "../contract/wrappers.js";
import type { Wrapping } from "../contract/wrappers.js";
import { sameType } from "../core/equal.js";
import { markOf } from "../core/marks.js";
import { armsOf, isViewable, soleArm } from "../core/queries.js";
import { isError } from "../core/reflect.js";
import type { ObjectType, Type } from "../core/type.js";
import { isFunction, isObject } from "../core/values.js";
import { bestArm, signaturesFor } from "../kinds/arms.js";
import { ViewBoundary } from "./boundary.js";
import { createView } from "./create.js";
import type { ViewOptions } from "./options.js";
import { recordOf, ViewRecord } from "./record.js";
import { contractAt } from "./stubs.js";

/** A view or a wrapper that has been made for an object. */
interface Made {
  standIn: object;
  /** A view's type. */
  type: Type | undefined;
  /** The type that the object last crossed as, if that type always leads here. */
  crossedAs: Type | undefined;
  /** What was made for the same object before, for another type. */
  earlier: Made | undefined;
}

/** The boundary that a record's options ask for, where no view is made. */
export function boundaryFor(record: ViewRecord): Boundary {
  return record.options?.deep ? new DeepBoundary(record, {}) : new ViewBoundary(record);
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

/** For a stub: what the other party gets for the argument `name`, or else for the result. */
export function crossDeep(record: ViewRecord, member: number, value: unknown, type: Type, name?: string): unknown {
  if (!isObject(value) || !(hasCalls(type) || markOf(value) || isFunction(value))) return value;
  const { boundary } = record;
  const known = boundary instanceof DeepBoundary && boundary.known(value, type, name === undefined);
  if (known) return known;
  const contract = contractAt(record, member);
  const from = name === undefined ? contract.provider : opposite(contract.provider);
  return contract.boundary.cross(contract, value, type, from, name ?? "result");
}

/** Under `deep`, whatever has calls to check crosses as a view or a wrapper, and comes back as itself. */
class DeepBoundary extends ViewBoundary {
  #key: object | undefined;

  /** The view that the user made is given no family, and founds one when an object first crosses it. */
  constructor(record: ViewRecord, family?: object, recipient?: object) {
    super(record, recipient);
    this.#key = family;
  }

  /** What all the views that descend from that one have in place of a recipient, for the objects that they hand out. */
  get #family(): object {
    if (this.#key) return this.#key;
    const { original, view, type } = this.record;
    const family = (this.#key = {});
    if (isObject(original))
      wrappersOf<Made>(original).set(family, { standIn: view, type, crossedAs: undefined, earlier: undefined });
    return family;
  }

  /** The view that an object has from an earlier crossing as this very type, in the same direction. */
  known(value: object, type: Type, isFromProvider: boolean): object | undefined {
    if (value === this.record.original || value === this.record.source) return undefined;
    const isHandedOut = isFromProvider === (this.provider === "implementation");
    // An object's entries have this form.
    const made = knownWrapper(value, isHandedOut ? this.#family : this.recipient) as Made | undefined;
    return made?.crossedAs === type ? made.standIn : undefined;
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
    return once(value, this.recipient, whole, type, () => createView(this.recordFor(value, type, this.recipient)));
  }

  protected override toCaller(outer: Contract, value: object, whole: Type, path: string): object {
    // An error is thrown, matched by `instanceof` and printed with its stack, and no view would do for that.
    if (isError(value)) return value;
    const type = bestArm(value, whole);
    const signatures = signaturesFor(value, whole);
    const contract = (): Contract => ({ ...outer, provider: "implementation" });
    const wrap = (make: () => object): object => once(value, this.#family, whole, undefined, make);
    if (isViewable(type) && !(signatures.length && !type.members.length)) {
      return once(value, this.#family, whole, type, () => createView(this.recordFor(value, type)));
    }
    if (isFunction(value)) {
      return signatures.length
        ? wrap(() => new CheckedFunction({ ...contract(), signatures, path }, value, undefined, whole).wrapper)
        : value;
    }
    const isIterator = type?.kind === "object" && type.holds === "items" && type.of?.length;
    return isIterator ? wrap(() => wrapIterator(contract(), value, type, path)) : value;
  }

  override recordFor(value: object, type: ObjectType, recipient?: object): ViewRecord {
    const record = new ViewRecord(value, type, this.parts, this.options);
    if (recipient) record.recipient = recipient;
    record.boundary = new DeepBoundary(record, this.#family, recipient);
    return record;
  }
}

/** An adapted view is the only thing that has its members, so it is never unwrapped. */
function wasHandedOut(value: object, { original, recipient, options }: Wrapping & { options?: ViewOptions }): boolean {
  return !!options?.deep && !recipient && (recordOf(value)?.source ?? original) === original;
}

/** One view for each object and type, so that identity means what it did. */
function once(value: object, key: object, whole: Type, type: Type | undefined, make: () => object): object {
  const table = wrappersOf<Made>(value);
  const earlier = table.get(key);
  let made = earlier;
  while (made && !(made.type && type ? sameType(made.type, type) : made.type === type)) made = made.earlier;
  if (!made) table.set(key, (made = { standIn: make(), type, crossedAs: undefined, earlier }));
  made.crossedAs = soleArm(whole) && whole;
  return made.standIn;
}
