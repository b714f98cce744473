import { findMismatches } from "../check/findings.js";
import type { Finding } from "../check/findings.js";
import { createJudge, fits } from "../check/fits.js";
import { printFindings } from "../check/messages.js";
import { kindOf } from "../check/received.js";
import type { Excuses } from "../check/rules.js";
import { joinPath, printKey, printSignature, printType } from "../descriptor/print.js";
import { isAsync } from "../descriptor/type.js";
import type { Signature, Type } from "../descriptor/type.js";
import { ContractError, thrownAt } from "../errors.js";
import type { Side } from "../errors.js";
import type { Boundary, Contract } from "./contract.js";

const SIGNATURES_SHOWN = 5;

/** The first reason why a value that has been refused does not fit. */
export function firstFinding(value: unknown, type: Type, path: string, excuses?: Excuses): Finding {
  return (
    findMismatches(value, type, path, 1, excuses)[0] ?? {
      path,
      reason: "type",
      expected: printType(type),
      received: kindOf(value),
    }
  );
}

/** Whether a value fits, as far as that is checked at a boundary. */
export function admits(boundary: Boundary, value: unknown, type: Type): boolean {
  const excuses = boundary.excusesFor?.(type);
  return excuses ? createJudge(excuses)(value, type) : fits(value, type);
}

/** Why a boundary does not admit a value. */
export function findingAt(boundary: Boundary, value: unknown, type: Type, path: string): Finding {
  return firstFinding(value, type, path, boundary.excusesFor?.(type));
}

/** `Shop.place`, or `Shop` for the owner itself. */
function printSubject({ boundary, member }: Contract): string {
  const owner = printType(boundary.type, 0).replace(/^[{(].*/, "");
  return member === "" ? owner || "The function" : joinPath(owner, member);
}

/** Hands a violation to `onViolation`, or throws it. */
export function report(
  contract: Contract,
  blame: Side,
  deed: string,
  finding: Finding,
  signatures: Signature[] = [],
): void {
  const { member, path: crossing, boundary } = contract;
  const { label, onViolation } = boundary.options ?? {};
  const subject = crossing ? `The function at ${crossing} of ${printSubject(contract)}` : printSubject(contract);
  const name = crossing ?? (member === "" ? "" : printKey(member));
  const lines = signatures.map((signature) => `\n  signature: ${printSignature(name, signature)}`);
  const message =
    `${subject}${label ? ` (${label})` : ""} ${deed}${printFindings([finding])}` +
    `${lines.slice(0, SIGNATURES_SHOWN).join("")}\n  at fault: the ${blame}`;
  const { path, expected, received } = finding;
  const error = thrownAt(
    contract.entry ?? boundary.entryOf(member),
    new ContractError(message, { blame, member, path, expected, received }),
  );
  if (!onViolation) throw error;
  onViolation(error);
}

/** As `report`, but where every signature returns a promise, the throw becomes a rejection. */
export function reportCall(...violation: Parameters<typeof report>): Promise<never> | undefined {
  try {
    report(...violation);
    return undefined;
  } catch (error) {
    return throwOrReject(violation[0], error);
  }
}

export function throwOrReject({ signatures }: Contract, error: unknown): Promise<never> {
  if (!isAsync(signatures)) throw error;
  // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- `onViolation` may throw anything
  return Promise.reject(error);
}
