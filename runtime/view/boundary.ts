import type { Contract } from "../contract/contract.js";
import { recipientKey, wrappingOf } from "../contract/wrappers.js";
import { sameType } from "../core/equal.js";
import type { Side } from "../core/errors.js";
import { isViewOf } from "../core/marks.js";
import { armsOf } from "../core/queries.js";
import type { Key, ObjectType, Type } from "../core/type.js";
import { isFunction, isObject } from "../core/values.js";
import { unwrap } from "./identity.js";
import type { ViewOptions } from "./options.js";
import { recordOf, ViewRecord } from "./record.js";
import type { BoundaryOfView, ViewParts } from "./record.js";

/** How values cross a plain view: the original leaves as the view, callbacks are wrapped, and the rest stay themselves. */
export class ViewBoundary implements BoundaryOfView {
  readonly record: ViewRecord;
  readonly type: ObjectType;
  readonly options: ViewOptions | undefined;
  readonly parts: ViewParts;
  readonly provider: Side;
  readonly recipient: object;

  /** `recipient` is given for a view of something of the caller's, where blame is reversed. */
  constructor(record: ViewRecord, recipient?: object) {
    this.record = record;
    this.type = record.type;
    this.options = record.options;
    this.parts = record.parts;
    this.provider = recipient ? "caller" : "implementation";
    this.recipient = recipient ?? recipientKey(unwrap(record.original));
  }

  // The original of an adapted view need not fit the type that it is returned as.
  isOwner(value: unknown, type: Type, from: Side): boolean {
    const { original, source } = this.record;
    return (
      (value === original || value === source) &&
      from === this.provider &&
      armsOf(type).some((arm) => sameType(arm, this.type))
    );
  }

  mayExchange(value: unknown): boolean {
    return isFunction(value) || value === this.record.original || isViewOf(value, this.type);
  }

  cross(contract: Contract, value: unknown, type: Type, from: Side, path: string): unknown {
    if (this.isOwner(value, type, from)) return this.record.view;
    if (!isObject(value) || !this.mayExchange(value)) return value;
    if (from === "caller") {
      const passed = isFunction(value) && !this.type.calls ? value : this.#unwrapPeer(value);
      return isObject(passed) ? this.toImplementation(contract, passed, type, path) : passed;
    }
    const mark = wrappingOf(value);
    return mark?.recipient ? mark.original : (this.toCaller?.(contract, value, type, path) ?? value);
  }

  entryOf(member: Key): unknown {
    const { slots, view, base = view } = this.record;
    if (member === "" && isFunction(base)) return base;
    const property: { value?: unknown; get?: unknown } | undefined = Object.getOwnPropertyDescriptor(base, member);
    return slots?.get(member)?.function?.checked ?? property?.value ?? property?.get;
  }

  recordFor(value: object, type: ObjectType): ViewRecord {
    return new ViewRecord(value, type, this.parts, this.options);
  }

  /** A method may use the private fields of others of its kind, or compare them with `this`. */
  #unwrapPeer(value: unknown): unknown {
    let peer = value;
    if (!isViewOf(value, this.type)) return value;
    // Most adapted views are the only thing that has their members.
    for (let record; (record = recordOf(peer)) && (record.source === record.original || record.isThin);)
      peer = record.original;
    return peer;
  }

  protected toImplementation(contract: Contract, value: object, type: Type, path: string): unknown {
    return (isFunction(value) && this.parts.wrapCallback?.(contract, value, type, path, this.recipient)) || value;
  }

  protected toCaller?(contract: Contract, value: object, type: Type, path: string): object;
}

export function boundaryOf(record: ViewRecord): BoundaryOfView {
  return (record.boundary ??= new ViewBoundary(record));
}
