import type { Callable, Indexable } from "../check/values.js";
import { fittingSignatures, OWN } from "../contract/arguments.js";
import { contractOf } from "../contract/contract.js";
import type { Contract } from "../contract/contract.js";
import { checkResult, checkSettled } from "../contract/result.js";
import type { Member } from "../descriptor/type.js";
import { boundaryOf } from "./boundary.js";
import { callMember } from "./methods.js";
import type { ViewRecord } from "./record.js";

// All that emitted stubs may use. Compiled programs get published, so it is part of the format.

/** The emitted methods of a view, unless an option needs the interpreter to see every call. */
export function emittedMethods(record: ViewRecord): Indexable | undefined {
  const { options, type } = record;
  return options && (options.deep || options.around) ? undefined : type.stubs?.(new StubHost(record));
}

/** Stubs name a member by its place in the view's type. */
class StubHost {
  declare readonly source: unknown;
  declare readonly record: ViewRecord;

  constructor(record: ViewRecord) {
    this.source = record.source;
    this.record = record;
  }

  get original(): unknown {
    return this.record.original;
  }

  get view(): object {
    return this.record.view;
  }

  /** Takes over a call that a stub did not accept. */
  call(member: number, receiver: unknown, args: IArguments): unknown {
    return callMember(this.record, contractAt(this.record, member), receiver, listOf(args));
  }

  /**
   * Takes over a result that a stub did not accept, from arguments that fitted `overload`. For what
   * a promise settled to, `settler` is the function that received it.
   */
  result(member: number, overload: number, args: IArguments, result: unknown, settler?: unknown): unknown {
    const contract = contractAt(this.record, member);
    // The method may have changed its arguments since they were checked.
    const fitting = new Set([
      ...contract.signatures.slice(overload, overload + 1),
      ...fittingSignatures(contract, listOf(args), OWN),
    ]);
    return settler
      ? checkSettled(contract, [...fitting], result, settler)
      : checkResult(contract, [...fitting], result);
  }

  /** The wrapper for a callback, which a stub has found at `position` among a method's arguments. */
  lend(member: number, position: number, callback: Callable): unknown {
    const contract = contractAt(this.record, member);
    const parameter = contract.signatures[0]?.parameters[position];
    return parameter && contract.boundary.cross(contract, callback, parameter.type, "caller", parameter.name ?? "");
  }
}

function contractAt(record: ViewRecord, index: number): Contract {
  // Stubs and the member list come from one descriptor.
  return contractOf(boundaryOf(record), record.type.members[index] as Member);
}

function listOf(args: IArguments): unknown[] {
  // Several times as fast as `Array.from`.
  return Array.prototype.slice.call(args) as unknown[];
}
