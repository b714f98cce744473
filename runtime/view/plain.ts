import { contractError, findInArguments, NO_FUNCTION, WRONG_ARGUMENT, WRONG_RESULT } from "../contract/violation.js";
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
import type { Callable } from "../core/values.js";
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

function call(record: ViewRecord, place: number, _receiver: unknown, args: ArrayLike<unknown>): unknown {
  const [member, signature] = methodAt(record, place);
  const method = get(record.source, member.key);
  judge(record, member, "implementation", NO_FUNCTION, findMismatches(method, member.type, printKey(member.key)), []);
  judge(record, member, "caller", WRONG_ARGUMENT, findInArguments(signature, args, findMismatches), [signature]);
  // It has just been seen to be a function.
  return result(record, place, 0, args, Reflect.apply(method as Callable, record.source, args));
}

function result(record: ViewRecord, place: number, _overload: number, _args: unknown, value: unknown): unknown {
  const [member, signature] = methodAt(record, place);
  if (signature.returns.kind !== "void")
    judge(record, member, "implementation", WRONG_RESULT, findMismatches(value, signature.returns, "result"), [
      signature,
    ]);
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

function createView(record: ViewRecord): object {
  const type: ObjectType & { [COMPILED]?: CompiledMethods | undefined } = record.type;
  return finishView((type[COMPILED] ??= type.methods?.(KIT))?.make(record) ?? {}, record);
}

function createInterpretedView(record: ViewRecord): object {
  const methods = record.type.members.map((member, place): [Key, Callable] => {
    const method = namedMethod(member.key, (receiver, args) => call(record, place, receiver, args));
    return [member.key, withLengthOf(method, record, member)];
  });
  return finishView(Object.fromEntries(methods), record);
}

/** For such a view, where stubs were emitted for its methods. */
export const plainViews: ViewParts = { present: viewOf, createView };

/** For such a view, where none were. */
export const interpretedPlainViews: ViewParts = { present: viewOf, createView: createInterpretedView };
