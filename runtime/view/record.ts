import { markOf } from "../core/marks.js";
import type { Callable } from "../core/values.js";
import type { Boundary } from "../contract/contract.js";
import type { Wrapping } from "../contract/wrappers.js";
import type { Key, ObjectType } from "../core/type.js";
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
  function?: MemberFunction;
  /** The function that the last write took the place of, and whether the original held it itself. */
  displaced?: { function: MemberFunction; wasOwn: boolean } | undefined;
}

/** Where an adapted method is, so that its stub can go there past the source. It runs on `self`, or else on the view. */
export interface Route {
  holder: unknown;
  key: Key;
  self: object | undefined;
}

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
  declare view: object;

  /** Every member can be written, and every function shows what the given one has, as a test double needs. */
  declare isPartial?: boolean;
  /** It is partial, or hides a member that only throws, so the emitted object will not do for it. */
  declare isIrregular?: boolean;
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

  constructor(source: unknown, type: ObjectType, options?: ViewOptions, original: unknown = source) {
    this.source = source;
    this.original = original;
    this.type = type;
    this.options = options;
    this.view = this;
  }
}

export function recordOf(value: unknown): ViewRecord | undefined {
  const mark = markOf(value);
  // Only a view's mark has a type. `instanceof` would miss a view from the other build.
  return mark?.type && (mark as ViewRecord);
}
