import { call } from "../contract/call.js";
import { contractOf } from "../contract/contract.js";
import type { Contract } from "../contract/contract.js";
import { listOf, resumeCall } from "../contract/resume.js";
import { isViewOf } from "../core/marks.js";
import type { StubKit } from "../core/stub-kit.js";
import { OWN_CALL } from "../core/type.js";
import type { CompiledMethods, ObjectType } from "../core/type.js";
import type { Callable, Indexable } from "../core/values.js";
import { boundaryOf } from "./boundary.js";
import { lengthOf, withLength } from "./length.js";
import { callMember } from "./methods.js";
import type { ViewOptions } from "./options.js";
import type { ViewParts, ViewRecord } from "./record.js";

// What the stubs that are emitted for a view call.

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
};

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
  parts: ViewParts,
  options?: ViewOptions,
): CompiledMethods | undefined {
  // A stub would read the trusted party's values, to check them.
  if (options?.trust) return undefined;
  const variant = (options?.deep ? 1 : 0) + (options?.around ? 2 : 0);
  return ((type[COMPILED] ??= [])[variant] ??= type.methods?.({
    ...KIT,
    ...parts.forFunctions,
    apply: options?.around ? applyAround : KIT.apply,
    cross: options?.deep ? parts.crossDeep : undefined,
  }));
}

/** The emitted plain methods of a view. */
export function emittedMethods(record: ViewRecord): Indexable | undefined {
  return compiledMethods(record.type, record.parts, record.options)?.make(record);
}

/** The emitted way to call one function member of a view, by its place, or with `OWN_CALL` the view itself. */
export function emittedCall(
  { type, parts, options }: ViewRecord,
  place: number,
): CompiledMethods["calls"][number] | undefined {
  return compiledMethods(type, parts, options)?.calls[place];
}

export function contractAt(record: ViewRecord, place: number): Contract {
  const { type } = record;
  return contractOf(boundaryOf(record), type.members[place] ?? { key: "", type });
}
