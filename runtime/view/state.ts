import type { Mark } from "../check/marks.js";
import type { Callable } from "../check/values.js";
import { signaturesOf } from "../descriptor/type.js";
import type { Key, Member, ObjectType, Signature } from "../descriptor/type.js";
import type { Side } from "../errors.js";
import { fittingSignatures, OWN } from "./arguments.js";
import { callMethod } from "./call.js";
import { lend } from "./cross.js";
import type { ViewOptions } from "./options.js";
import { checkResult, checkSettled } from "./result.js";

/** A function that is called, or a property that is used, under a contract. */
export interface Site {
  /** The view that it belongs to, or that it crossed. */
  state: ViewState;
  member: Key;
  signatures: Signature[];
  /** Who supplied the function, and so answers for its results. */
  provider: Side;
  /** For a function that crossed a view, where it did: "listener", "result". */
  path?: string;
  /** The function that the user called, so that stacks start at their line. */
  entry?: unknown;
}

/** What one view remembers about one member. */
export interface Slot {
  /** The last object that was read and found to fit. */
  seen?: unknown;
  /** The state behind the function that a method's getter hands out. */
  fork?: ViewState;
}

/**
 * What stands behind one view. Emitted stubs use `source`, `original`, `view`, `pinned` and the
 * methods, so those are part of the format. Fields that most views lack take no room.
 */
export class ViewState implements Mark {
  /** Where members are read and methods run. */
  declare readonly source: unknown;
  /** What `unwrap` gives. It differs from `source` in an adapted view. */
  declare readonly original: unknown;
  declare readonly type: ObjectType;
  declare readonly options: ViewOptions | undefined;
  declare view: object;

  declare slots?: Map<Key, Slot>;
  /** For a view that `deep` made, the view that the user made. */
  declare root?: ViewState;
  /** For a view of an argument, the original object that it was lent to. Blame is reversed. */
  declare borrower?: object;
  /** In a root, the views and wrappers that `deep` has handed out, by their originals. */
  declare handedOut?: WeakMap<object, object[]>;
  /** In a fork, its function. */
  declare stub?: Callable;
  /** In a fork, the method that a write through the view replaced. */
  declare pinned?: unknown;

  constructor(source: unknown, type: ObjectType, options?: ViewOptions, original: unknown = source) {
    this.source = source;
    this.original = original;
    this.type = type;
    this.options = options;
    this.view = this;
  }

  /** Takes over a call that a stub did not accept. */
  call(member: number, receiver: unknown, args: IArguments): unknown {
    return callMethod(this.siteAt(member), receiver, listOf(args));
  }

  /**
   * Takes over a result that a stub did not accept, from arguments that fitted `overload`. For what
   * a promise settled to, `settler` is the function that received it.
   */
  result(member: number, overload: number, args: IArguments, result: unknown, settler?: unknown): unknown {
    const site = this.siteAt(member);
    // The method may have changed its arguments since they were checked.
    const fitting = new Set([
      ...site.signatures.slice(overload, overload + 1),
      ...fittingSignatures(site, listOf(args), OWN),
    ]);
    return settler ? checkSettled(site, [...fitting], result, settler) : checkResult(site, [...fitting], result);
  }

  /** The stand-in for a callback, which a stub has found at `position` among a method's arguments. */
  lend(member: number, position: number, callback: Callable): unknown {
    const site = this.siteAt(member);
    const parameter = site.signatures[0]?.parameters[position];
    return parameter && lend(site, callback, parameter.type, parameter.name ?? "");
  }

  siteOf({ key, type }: Member): Site {
    const provider = this.borrower === undefined ? "implementation" : "caller";
    return { state: this, member: key, signatures: signaturesOf(type), provider };
  }

  private siteAt(index: number): Site {
    // Stubs and the member list come from one descriptor.
    return this.siteOf(this.type.members[index] as Member);
  }
}

function listOf(args: IArguments): unknown[] {
  // Several times as fast as `Array.from`.
  return Array.prototype.slice.call(args) as unknown[];
}

export function opposite(side: Side): Side {
  return side === "caller" ? "implementation" : "caller";
}
