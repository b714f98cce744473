import type { Boundary, CallParts, Contract } from "../contract/contract.js";
import type { ContractError, Side } from "../core/errors.js";
import type { Finding } from "../core/findings.js";
import { armsOf } from "../core/queries.js";
import { attempt } from "../core/reflect.js";
import type { Signature } from "../core/type.js";
import { Thrown } from "../core/values.js";
import { createConstructionTest } from "./construction.js";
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

/** A getter that throws says nothing of its type, and nor does a revoked Proxy. */
function isUnreadable({ at }: Finding): boolean {
  return Thrown.is(at?.value) || attempt(() => (Array.isArray(at?.value), false), true);
}

/** Leaves out the findings that are no fault of a checked function or its caller. */
function withoutExcused(findings: Finding[]): Finding[] {
  const isUnderConstruction = createConstructionTest();
  // An object that lacks many of its fields may resemble no arm of a union.
  const isUnfinished = ({ reason, at }: Finding): boolean =>
    reason === "missing"
      ? isUnderConstruction(at?.owner?.value)
      : at?.type.kind === "union" &&
        armsOf(at.type).some(({ kind }) => kind === "object") &&
        isUnderConstruction(at.value);
  return findings.filter((finding) => !isUnreadable(finding) && !isUnfinished(finding));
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
    sift(contract, blame, all) {
      const findings = withoutExcused(all);
      return reporter?.sift(contract, blame, findings) ?? findings;
    },
    isOwner: () => false,
    mayExchange: () => false,
    cross: (_contract, value) => value,
    entryOf: () => undefined,
  };
}
