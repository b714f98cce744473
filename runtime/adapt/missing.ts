import { fittingSignatures, OWN } from "../contract/arguments.js";
import { contractOf } from "../contract/contract.js";
import { NotImplementedError, thrownAt } from "../core/errors.js";
import { joinPath } from "../core/print.js";
import { signaturesOf } from "../core/queries.js";
import type { Member, Type } from "../core/type.js";
import { LEFT_OUT } from "../core/values.js";
import { meets } from "../signed/meets.js";
import { boundaryOf } from "../view/boundary.js";
import { writeOwn } from "../view/members.js";
import type { ViewRecord } from "../view/record.js";
import { neutral } from "./neutral.js";
import type { Recipe } from "./options.js";
import { asMethod } from "./supply.js";
import type { Supply } from "./supply.js";

/** What the `missing` option puts in the place of a member. */
export function standIn(record: ViewRecord, member: Member, { missing: policy, label }: Recipe): Supply | undefined {
  const { key, type } = member;
  const [signature] = signaturesOf(type);
  if (!policy) return undefined;
  const path = joinPath(record.type.name ?? "", key);
  if (policy === "neutral") {
    const answer = (...args: unknown[]): unknown =>
      neutral(
        fittingSignatures(contractOf(boundaryOf(record), member), args, OWN)[0]?.returns ?? signature?.returns ?? type,
        `${path}()`,
      );
    return signature ? asMethod(answer, member) : { property: { value: neutral(type, path), writable: true } };
  }
  if (policy !== "throw") {
    return signature
      ? asMethod((...args) => policy(key, args), member)
      : { property: { get: () => policy(key, []), set: (value: unknown) => policy(key, [value]) } };
  }
  const refuse = (): never => {
    const error = new NotImplementedError(
      `${path} ${label ? `(${label}) ` : ""}is not implemented: nothing supplied it when the view was made`,
      key,
    );
    Object.defineProperty(error, LEFT_OUT, { value: (wanted: Type) => meets(type, wanted) });
    throw thrownAt(boundaryOf(record).entryOf(key), error);
  };
  // Whatever prints or compares an object reads its tag.
  if (key === Symbol.toStringTag)
    return { property: { value: neutral(type) || "Object", writable: true }, hidden: true };
  const method = signature && (asMethod(refuse, member).property.value as unknown);
  // The source is the forwarding object that this member is defined on.
  const set = (value: unknown): unknown => writeOwn(record.source as object, key, value);
  return { property: { get: signature ? () => method : refuse, set }, hidden: true };
}
