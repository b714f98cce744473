import { isViewOf } from "../check/marks.js";
import type { Callable, Indexable } from "../check/values.js";
import { fittingSignatures, OWN } from "../contract/arguments.js";
import { contractOf } from "../contract/contract.js";
import type { Contract } from "../contract/contract.js";
import { checkGuard } from "../contract/guards.js";
import { instanceFor } from "../contract/overloads.js";
import { checkResolved, checkResult } from "../contract/result.js";
import type { CompiledMethods, Member, ObjectType } from "../descriptor/type.js";
import { boundaryOf } from "./boundary.js";
import { lengthOf, withLength } from "./length.js";
import { callMember } from "./methods.js";
import type { ViewRecord } from "./record.js";

// All that emitted stubs may use. Compiled programs get published, so it is part of the format.

/** Beside this, stubs read `source`, `original` and `view` of a record. They name a member by its place in the type. */
const KIT = {
  apply: Reflect.apply,
  isViewOf,
  lengthOf,
  withLength,

  /** Takes over a call that a stub did not accept. */
  call(record: ViewRecord, member: number, receiver: unknown, args: ArrayLike<unknown>): unknown {
    return callMember(record, contractAt(record, member), receiver, listOf(args));
  },

  /**
   * Takes over a result that a stub did not accept, from arguments that fitted `overload`. For what
   * a promise settled to, `settler` is the function that received it.
   */
  result(
    record: ViewRecord,
    member: number,
    overload: number,
    args: ArrayLike<unknown>,
    result: unknown,
    settler?: unknown,
  ): unknown {
    const contract = contractAt(record, member);
    const list = listOf(args);
    const accepted = contract.signatures.slice(overload, overload + 1).map((each) => instanceFor(each, list));
    // The method may have changed its arguments since they were checked.
    const fitting = [...new Set([...accepted, ...fittingSignatures(contract, list, OWN)])];
    if (settler) return checkResolved(contract, fitting, result, settler);
    checkGuard(contract, fitting, record.source, list, result);
    return checkResult(contract, fitting, result);
  },

  /** The wrapper for a callback, found at `position` among the arguments of a method that has no overloads. */
  wrap(
    record: ViewRecord,
    member: number,
    position: number,
    callback: Callable,
    args: ArrayLike<unknown> = [],
  ): unknown {
    const contract = contractAt(record, member);
    const [signature] = contract.signatures;
    const parameter = signature && instanceFor(signature, args).parameters[position];
    return parameter && contract.boundary.cross(contract, callback, parameter.type, "caller", parameter.name ?? "");
  },
};

/** The stubs of format 1 get the same things as members of one object. */
class Format1Host {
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

  call(member: number, receiver: unknown, args: IArguments): unknown {
    return KIT.call(this.record, member, receiver, args);
  }

  result(member: number, overload: number, args: IArguments, result: unknown, settler?: unknown): unknown {
    return KIT.result(this.record, member, overload, args, result, settler);
  }

  lend(member: number, position: number, callback: Callable): unknown {
    return KIT.wrap(this.record, member, position, callback);
  }
}

const COMPILED = /* @__PURE__ */ Symbol();

function compiledMethods(type: ObjectType & { [COMPILED]?: CompiledMethods | undefined }): CompiledMethods | undefined {
  return type.methods && (type[COMPILED] ??= type.methods(KIT));
}

/** Some options need the interpreter to see every call. */
function allowsStubs({ options }: ViewRecord): boolean {
  return !options || !(options.deep || options.around);
}

/** The emitted plain methods of a view. */
export function emittedMethods(record: ViewRecord): Indexable | undefined {
  if (!allowsStubs(record)) return undefined;
  return compiledMethods(record.type)?.make(record) ?? record.type.stubs?.(new Format1Host(record));
}

/** The emitted way to call any one function member of a view. */
export function emittedCall(
  record: ViewRecord,
  member: Member,
): ((receiver: unknown, args: unknown[]) => unknown) | undefined {
  if (!allowsStubs(record)) return undefined;
  const call = compiledMethods(record.type)?.calls[record.type.members.indexOf(member)];
  if (call) return (receiver, args) => call(record, receiver, args);
  const stubs = record.type.stubs?.(new Format1Host(record));
  if (!stubs || !Object.hasOwn(stubs, member.key)) return undefined;
  // The object holds nothing but stubs.
  return (receiver, args) => Reflect.apply(stubs[member.key] as Callable, receiver, args);
}

function contractAt(record: ViewRecord, index: number): Contract {
  // Stubs and the member list come from one descriptor.
  return contractOf(boundaryOf(record), record.type.members[index] as Member);
}

function listOf(args: ArrayLike<unknown>): unknown[] {
  // Several times as fast as `Array.from`.
  return Array.prototype.slice.call(args) as unknown[];
}
