import type { Boundary, CallParts, Contract } from "../contract/contract.js";
import type { ContractError, Side } from "../core/errors.js";
import type { Finding } from "../core/findings.js";
import { isRequired } from "../core/queries.js";
import { attempt, findProperty } from "../core/reflect.js";
import type { Signature, Skips } from "../core/type.js";
import { peek, Thrown } from "../core/values.js";
import { allowRereading } from "../core/walked.js";
import { isUnderConstruction } from "./construction.js";
import { currentHandler } from "./handler.js";

export interface CheckedParts extends CallParts {
  /** Takes the place of the usual check of a result, for a function that may return a promise. */
  checkResult?(contract: Contract, signatures: Signature[], result: unknown, self?: object): unknown;
  /** For a generator, makes what checks its items and its result. */
  leaveGenerator?(contract: Contract, signatures: Signature[] | undefined): Leave;
  /** Under `QUACKS_CHECK=report`, what hears of calls and violations. */
  reporter?: Reporter;
}

/** Checks a result, and gives what to return. `self` is given where the function may return its `this`. */
export type Leave = (result?: unknown, self?: unknown) => unknown;

export interface Reporter {
  countCall(): void;
  /** Gives the findings that are still to be made an error of. */
  sift(contract: Contract, blame: Side, findings: Finding[]): Finding[];
  onViolation: (error: ContractError) => void;
}

/** A getter that throws says nothing of its type, and an object that is being constructed has yet to get its fields. */
const skips: Skips = (owner, _type, member) => {
  const property = findProperty(owner, member.key);
  const part: unknown = property && "value" in property ? property.value : peek(owner, member.key);
  return Thrown.is(part) || (part === undefined && isRequired(member) && isUnderConstruction(owner));
};

/** Whether a finding says only that a value could not be read, as with an item's getter that throws, or a revoked Proxy. */
function isUnreadable({ at }: Finding): boolean {
  return Thrown.is(at?.value) || attempt(() => (Array.isArray(at?.value), false), true);
}

/** The boundary around one checked function. Its values cross as themselves. */
export function boundaryOf(owner: string, parts: CheckedParts): Boundary {
  const { reporter } = parts;
  return {
    type: { kind: "object", members: [], name: owner },
    provider: "implementation",
    get options() {
      const onViolation = currentHandler() ?? reporter?.onViolation;
      return onViolation && { onViolation };
    },
    parts,
    skipsFor(type) {
      allowRereading();
      return type.eachPart || type.findNearest ? skips : undefined;
    },
    sift(contract, blame, all) {
      const findings = all.filter((finding) => !isUnreadable(finding));
      return reporter?.sift(contract, blame, findings) ?? findings;
    },
    isOwner: () => false,
    mayExchange: () => false,
    cross: (_contract, value) => value,
    entryOf: () => undefined,
  };
}
