import { fittingSignatures, OWN } from "../contract/arguments.js";
import { contractOf } from "../contract/contract.js";
import { joinPath } from "../descriptor/print.js";
import { signaturesOf } from "../descriptor/type.js";
import type { Member } from "../descriptor/type.js";
import { NotImplementedError, thrownAt } from "../errors.js";
import { boundaryOf } from "../view/boundary.js";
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
  if (policy === "neutral") {
    return signature
      ? asMethod((...args) =>
          neutral((fittingSignatures(contractOf(boundaryOf(record), member), args, OWN)[0] ?? signature).returns),
        )
      : { property: { value: neutral(type), writable: true } };
  }
  const answer = (args: unknown[]): unknown => {
    if (policy !== "throw") return policy(key, args);
    const error = new NotImplementedError(
      `${joinPath(record.type.name ?? "", key)} ${label ? `(${label}) ` : ""}is not implemented: nothing supplied it when the view was made`,
      key,
    );
    throw thrownAt(boundaryOf(record).entryOf(key), error);
  };
  const supply = signature
    ? asMethod((...args) => answer(args))
    : { property: { get: () => answer([]), set: (value: unknown) => answer([value]) } };
  return { ...supply, hidden: policy === "throw" };
}
