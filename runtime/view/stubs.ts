import { isViewOf, markOf } from "../core/marks.js";
import type { Callable, Indexable } from "../core/values.js";
import { call } from "../contract/call.js";
import { contractOf, opposite } from "../contract/contract.js";
import type { Contract } from "../contract/contract.js";
import { contracts } from "../contract/features.js";
import { listOf, resumeCall } from "../contract/resume.js";
import { OWN_CALL } from "../core/type.js";
import type { CompiledMethods, Member, ObjectType, Type } from "../core/type.js";
import { boundaryOf } from "./boundary.js";
import { views } from "./features.js";
import { lengthOf, withLength } from "./length.js";
import { callMember } from "./methods.js";
import type { ViewOptions } from "./options.js";
import type { ViewRecord } from "./record.js";

// All that emitted stubs may use. Compiled programs get published, so it is part of the format.

/**
 * What stubs are given for a type, beside the `State` of each object. Of that they read `source`, where methods are
 * looked up, and `original`, `view` and `routes`. They name a member by its place in the type.
 */
export interface StubKit<State> {
  apply: (method: Callable, self: unknown, args: ArrayLike<unknown>, state: State, member: number) => unknown;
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
  /** The wrapper for a callback, passed for the parameter `name` of a method that has no overloads. */
  wrap(state: State, member: number, callback: Callable, type: Type, name: string): unknown;
  /** What the other party gets for a function that such a method has returned. */
  handBack?(state: State, member: number, result: Callable, type: Type): unknown;
  /** Only under `deep`: what the other party gets for the argument `name`, or else for the result. */
  cross?: ((state: State, member: number, value: unknown, type: Type, name?: string) => unknown) | undefined;
}

const KIT: StubKit<ViewRecord> = {
  apply: Reflect.apply,
  isViewOf,
  lengthOf,
  withLength,
  self: (record) => record.source,
  call: (record, member, receiver, args) =>
    member === OWN_CALL
      ? // Only the view of a function is called.
        call(contractAt(record, member), record.source as Callable, receiver, listOf(args))
      : callMember(record, contractAt(record, member), receiver, listOf(args)),
  result: (record, member, overload, args, result, settler) =>
    resumeCall(contractAt(record, member), { overload, self: record.source, args, result, settler }),
  wrap(record, member, callback, type, name) {
    const boundary = boundaryOf(record);
    const key = record.type.members[member]?.key ?? "";
    const from = opposite(boundary.provider);
    const known = from === "caller" && contracts.wrapperAt?.(boundary, key, callback, type, name, boundary.recipient);
    return known || boundary.cross(contractAt(record, member), callback, type, from, name);
  },
  handBack(record, member, result, type) {
    if (record.options?.deep) return views.crossDeep(record, member, result, type);
    if (!markOf(result) && result !== record.source && result !== record.original) return result;
    const contract = contractAt(record, member);
    return contract.boundary.cross(contract, result, type, contract.provider, "result");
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
    const parameter = contractAt(this.record, member).signatures[0]?.parameters[position];
    return parameter && KIT.wrap(this.record, member, callback, parameter.type, parameter.name ?? "");
  }
}

export function format1Stubs(record: ViewRecord): Indexable | undefined {
  // They know nothing of these options.
  return record.options?.deep || record.options?.around || record.options?.trust
    ? undefined
    : record.type.stubs?.(new Format1Host(record));
}

const applyAround: StubKit<ViewRecord>["apply"] = (method, self, given, record, place) => {
  const { options, provider } = boundaryOf(record);
  // A stub passes its own array, or its `arguments`.
  const args = Array.isArray(given) ? (given as unknown[]) : listOf(given);
  const proceed = (changed = args): unknown => Reflect.apply(method, self, changed);
  const around = provider === "implementation" && options?.around;
  return around ? around({ member: record.type.members[place]?.key ?? "", args }, proceed) : proceed();
};

const COMPILED = /* @__PURE__ */ Symbol();

/** `deep` and `around` get stubs of their own, from another kit, so that other views pay nothing for them. */
export function compiledMethods(
  type: ObjectType & { [COMPILED]?: (CompiledMethods | undefined)[] },
  options?: ViewOptions,
): CompiledMethods | undefined {
  // A stub would read the trusted party's values, to check them.
  if (options?.trust) return undefined;
  const variant = (options?.deep ? 1 : 0) + (options?.around ? 2 : 0);
  return ((type[COMPILED] ??= [])[variant] ??= type.methods?.({
    ...KIT,
    apply: options?.around ? applyAround : KIT.apply,
    cross: options?.deep ? views.crossDeep : undefined,
  }));
}

/** The emitted plain methods of a view. */
export function emittedMethods(record: ViewRecord): Indexable | undefined {
  return compiledMethods(record.type, record.options)?.make(record) ?? views.format1Stubs?.(record);
}

/** The emitted way to call any one function member of a view. */
export function emittedCall(record: ViewRecord, member: Member): CompiledMethods["calls"][number] | undefined {
  const call = compiledMethods(record.type, record.options)?.calls[record.type.members.indexOf(member)];
  if (call) return call;
  const stubs = views.format1Stubs?.(record);
  if (!stubs || !Object.hasOwn(stubs, member.key)) return undefined;
  // The object holds nothing but stubs.
  return (_record, receiver, args): unknown => Reflect.apply(stubs[member.key] as Callable, receiver, args);
}

export function contractAt(record: ViewRecord, place: number): Contract {
  const { type } = record;
  return contractOf(boundaryOf(record), type.members[place] ?? { key: "", type });
}
