import { contractError, findInArguments, NO_FUNCTION, WRONG_ARGUMENT, WRONG_RESULT } from "../contract/violation.js";
import type { Finder } from "../contract/violation.js";
import { thrownAt } from "../core/errors.js";
import type { Side } from "../core/errors.js";
import { findMismatches } from "../core/findings.js";
import type { Finding } from "../core/findings.js";
import { isViewOf } from "../core/marks.js";
import { printKey, printSignature, printSubject } from "../core/print.js";
import { signaturesOf } from "../core/queries.js";
import type { StubKit } from "../core/stub-kit.js";
import type { CompiledMethods, Key, Member, ObjectType, Signature } from "../core/type.js";
import { get } from "../core/values.js";
import type { Callable, Indexable } from "../core/values.js";
import { lengthOf, withLength } from "./length.js";
import { namedMethod, withLengthOf } from "./methods.js";
import { finishView, viewOf } from "./present.js";
import type { ViewParts, ViewRecord } from "./record.js";

// Views whose methods only take and give data, under no option but `label`. Each has one signature, and nothing that
// crosses is wrapped, unwrapped or awaited. Such a view needs no boundary, and so a bundle needs none either.

/** Throws if there are any findings. */
function judge(
  record: ViewRecord,
  { key }: Member,
  blame: Side,
  deed: string,
  findings: Finding[],
  signatures: Signature[],
): void {
  if (!findings.length) return;
  const texts = signatures.map((each) => printSignature(printKey(key), each));
  const breach = { subject: printSubject(record.type, key), member: key, blame, deed, findings, signatures: texts };
  throw thrownAt(get(record.view, key), contractError(breach, record.options?.label));
}

function methodAt({ type }: ViewRecord, place: number): [Member, Signature] {
  // The compiler asks for this kind of view only where every member is a method with one signature.
  const member = type.members[place] as Member;
  return [member, signaturesOf(member.type)[0] as Signature];
}

function finderOf({ parts }: ViewRecord): Finder {
  // Whoever asks for this kind of view passes that part.
  return parts.findMismatches as Finder;
}

function call(record: ViewRecord, place: number, _receiver: unknown, args: ArrayLike<unknown>): unknown {
  const [member, signature] = methodAt(record, place);
  const method = get(record.source, member.key);
  const find = finderOf(record);
  judge(record, member, "implementation", NO_FUNCTION, find(method, member.type, printKey(member.key)), []);
  judge(record, member, "caller", WRONG_ARGUMENT, findInArguments(signature, args, find), [signature]);
  // It has just been seen to be a function.
  return result(record, place, 0, args, Reflect.apply(method as Callable, record.source, args));
}

function result(record: ViewRecord, place: number, _overload: number, _args: unknown, value: unknown): unknown {
  const [member, signature] = methodAt(record, place);
  const findings = signature.returns.kind === "void" ? [] : finderOf(record)(value, signature.returns, "result");
  judge(record, member, "implementation", WRONG_RESULT, findings, [signature]);
  return value;
}

const KIT: StubKit<ViewRecord> = {
  apply: Reflect.apply,
  isViewOf,
  lengthOf,
  withLength,
  self: (record) => record.source,
  call,
  result,
};

const COMPILED = /* @__PURE__ */ Symbol();

export function createPlainView(record: ViewRecord): object {
  const type: ObjectType & { [COMPILED]?: CompiledMethods | undefined } = record.type;
  return finishView((type[COMPILED] ??= type.methods?.(KIT))?.make(record) ?? {}, record);
}

/** Takes the place of a type's emitted stubs where there are none. It hands every call to the kit. */
export function interpretedStubs(kit: StubKit<ViewRecord>): CompiledMethods {
  const make = (record: ViewRecord): Indexable => {
    const methods = record.type.members.map((member, place): [Key, Callable] => {
      const method = namedMethod(member.key, (receiver, args) => kit.call(record, place, receiver, args));
      return [member.key, withLengthOf(method, record, member)];
    });
    return Object.fromEntries(methods);
  };
  return { calls: {}, make };
}

/** For an object type whose methods are all of this kind. */
export const plainViews: ViewParts = { present: viewOf, createView: createPlainView, findMismatches };
