import type { Boundary, CallParts } from "../contract/contract.js";
import type { Finder } from "../contract/violation.js";
import type { Wrapping } from "../contract/wrappers.js";
import { markOf } from "../core/marks.js";
import type { StubKit } from "../core/stub-kit.js";
import type { Key, Member, ObjectType, Type } from "../core/type.js";
import type { Callable } from "../core/values.js";
import type { ViewOptions } from "./options.js";

export const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** The function that a view hands out for a member that can be written, or be absent. */
export interface MemberFunction {
  readonly checked: Callable;
  /** What it calls, once a write through the view has put another function in the member. */
  replaced?: unknown;
}

/** A function may have members, and so be a view in turn. That recursion is passed in. */
export type AddMembers = (view: object, record: ViewRecord) => unknown;

/** What one view remembers about one member. */
export interface Slot {
  /** The last object that was read and found to fit. */
  seen?: unknown;
  /** What was given for it, if the same will do the next time. */
  given?: unknown;
  function?: MemberFunction | undefined;
  /** The function that the last write took the place of, and whether the original held it itself. */
  displaced?: { function: MemberFunction; wasOwn: boolean } | undefined;
}

/** Where an adapted method is, so that its stub can go there past the source. It runs on `self`, or else on the view. */
export interface Route {
  holder: unknown;
  key: Key;
  self: object | undefined;
}

/** As `CallParts`, with the steps of making and using a view that only some types need. */
export interface ViewParts extends CallParts {
  /** What `coerce` gives for a value that fits. Without it, that is the value itself. */
  present?: Present;
  /** Makes the view for a record. It comes with `present`. */
  createView?: (record: ViewRecord) => object;
  /** For a plain view, which has no boundary to ask. */
  findMismatches?: Finder;
  checkedPromise?(promise: object, type: ObjectType, options: ViewOptions | undefined, parts: ViewParts): object;
  addedMembers?(record: ViewRecord): object;
  jsonOf?(record: ViewRecord): object;
  snapshotOf?(record: ViewRecord): object;
  /** What stubs use for the functions that cross the view. */
  forFunctions?: Pick<StubKit<ViewRecord>, "wrap" | "handBack">;
  assemble?(record: ViewRecord): object;
  functionView?(record: ViewRecord, source: Callable): object;
  /** Whether the calls of a function that a member holds have signatures to be held to. */
  isChecked?(value: Callable, member: Member): boolean;
  memberFunction?(record: ViewRecord, member: Member, method: Callable, addMembers: AddMembers): MemberFunction;
  showFunctionsAsData?(base: object, record: ViewRecord, members: object, traps?: ProxyHandler<object>): object;
  indexTraps?(base: object, record: ViewRecord): ProxyHandler<object>;
  createLatePrototype?(record: ViewRecord, accessors: PropertyDescriptor[], addMembers: AddMembers): object;
  uniqueMembers?(value: unknown, type: ObjectType): { member: Member; isListed: boolean }[];
  catchUp?(view: object): void;
  crossDeep?: (record: ViewRecord, member: number, value: unknown, type: Type, name?: string) => unknown;
}

export type Present = (value: unknown, type: Type, options: ViewOptions | undefined, parts: ViewParts) => unknown;

/** A boundary around a view. */
export interface BoundaryOfView extends Boundary {
  /** The object that the caller's values are passed to, in the end. */
  readonly recipient: object;
  /** The record for a view of the members of one of its functions, such as `realpath.native`. */
  recordFor(method: Callable, type: ObjectType): ViewRecord;
}

/** A view's data, and its mark. Fields that most views lack take no room. */
export class ViewRecord implements Wrapping {
  /** Where members are read and methods run. */
  declare readonly source: unknown;
  /** What `unwrap` gives. It differs from `source` in an adapted view. */
  declare readonly original: unknown;
  declare readonly type: ObjectType;
  declare readonly options: ViewOptions | undefined;
  declare readonly parts: ViewParts;
  declare view: object;

  /** Every member can be written, and every function shows what the given one has, as a test double needs. */
  declare isPartial?: boolean;
  /** It is partial, or hides a member that only throws, so the emitted object will not do for it. */
  declare isIrregular?: boolean;
  /** It is adapted, and its type's `toJSON` was left out. */
  declare lacksJson?: boolean;
  /** It is adapted, but only stands in for what its original lacks. */
  declare isThin?: boolean;
  /** For a view of something of the caller's, the object that it was passed to. */
  declare recipient?: object;
  /** The object behind `view`, where that is a Proxy. */
  declare base?: object;
  /** By the member's place, for an adapted view. */
  declare routes?: (Route | undefined)[] | undefined;
  /** What `presence` gave when the view last caught up with its source. */
  declare presence?: number | undefined;
  declare slots?: Map<Key, Slot>;
  /** Those of them that emitted getters have used since the last write, by the member's place. */
  declare recent?: (Slot | undefined)[] | undefined;
  /** Made when a call first needs the interpreter. */
  declare boundary?: BoundaryOfView;

  constructor(source: unknown, type: ObjectType, parts: ViewParts, options?: ViewOptions, original: unknown = source) {
    this.source = source;
    this.original = original;
    this.type = type;
    this.options = options;
    this.parts = parts;
    this.view = this;
  }
}

export function recordOf(value: unknown): ViewRecord | undefined {
  const mark = markOf(value);
  // Only a view's mark has a type. `instanceof` would miss a view from the other build.
  return mark?.type && (mark as ViewRecord);
}
