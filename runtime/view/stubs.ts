import { isViewOf } from "../check/marks.js";
import type { Callable, Indexable } from "../check/values.js";
import { contractOf } from "../contract/contract.js";
import type { Contract } from "../contract/contract.js";
import { contracts } from "../contract/features.js";
import { listOf, resumeCall } from "../contract/resume.js";
import type { CompiledMethods, Member, ObjectType } from "../descriptor/type.js";
import { boundaryOf } from "./boundary.js";
import { views } from "./features.js";
import { lengthOf, withLength } from "./length.js";
import { callMember } from "./methods.js";
import type { ViewRecord } from "./record.js";

// All that emitted stubs may use. Compiled programs get published, so it is part of the format.

/**
 * What stubs are given for a type, beside the `State` of each object. Of that they read `source`, where methods are
 * looked up, and `original` and `view`. They name a member by its place in the type.
 */
export interface StubKit<State> {
  apply: (method: Callable, self: unknown, args: ArrayLike<unknown>, state: State) => unknown;
  isViewOf: typeof isViewOf;
  lengthOf: typeof lengthOf;
  withLength: typeof withLength;
  /** The `this` that a method runs with. */
  self(state: State, receiver: unknown): unknown;
  /** Takes over a call that a stub did not accept. */
  call(state: State, member: number, receiver: unknown, args: ArrayLike<unknown>): unknown;
  /** Takes over a result that a stub did not accept. `Outcome` explains the parameters. */
  result(
    state: State,
    member: number,
    overload: number,
    args: ArrayLike<unknown>,
    result: unknown,
    settler?: unknown,
  ): unknown;
  /** The wrapper for a callback, found at `position` among the arguments of a method that has no overloads. */
  wrap(state: State, member: number, position: number, callback: Callable, args?: ArrayLike<unknown>): unknown;
}

const KIT: StubKit<ViewRecord> = {
  apply: Reflect.apply,
  isViewOf,
  lengthOf,
  withLength,
  self: (record) => record.source,
  call: (record, member, receiver, args) => callMember(record, contractAt(record, member), receiver, listOf(args)),
  result: (record, member, overload, args, result, settler) =>
    resumeCall(contractAt(record, member), { overload, self: record.source, args, result, settler }),
  wrap(record, member, position, callback, args = []) {
    const contract = contractAt(record, member);
    const [signature] = contract.signatures;
    const parameter = signature && (contracts.instanceFor?.(signature, args) ?? signature).parameters[position];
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

export function format1Stubs(record: ViewRecord): Indexable | undefined {
  return record.type.stubs?.(new Format1Host(record));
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
  return compiledMethods(record.type)?.make(record) ?? views.format1Stubs?.(record);
}

/** The emitted way to call any one function member of a view. */
export function emittedCall(
  record: ViewRecord,
  member: Member,
): ((receiver: unknown, args: unknown[]) => unknown) | undefined {
  if (!allowsStubs(record)) return undefined;
  const call = compiledMethods(record.type)?.calls[record.type.members.indexOf(member)];
  if (call) return (receiver, args) => call(record, receiver, args);
  const stubs = views.format1Stubs?.(record);
  if (!stubs || !Object.hasOwn(stubs, member.key)) return undefined;
  // The object holds nothing but stubs.
  return (receiver, args) => Reflect.apply(stubs[member.key] as Callable, receiver, args);
}

function contractAt(record: ViewRecord, index: number): Contract {
  // Stubs and the member list come from one descriptor.
  return contractOf(boundaryOf(record), record.type.members[index] as Member);
}
