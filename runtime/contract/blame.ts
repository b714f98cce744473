import { thrownAt } from "../core/errors.js";
import type { Side } from "../core/errors.js";
import { findMismatches, MOST_MISMATCHES, wrongType } from "../core/findings.js";
import type { Finding } from "../core/findings.js";
import { createJudge, fits } from "../core/fits.js";
import { printKey, printSignature, printSubject } from "../core/print.js";
import { isAsync } from "../core/queries.js";
import type { Signature, Type } from "../core/type.js";
import type { Boundary, Contract } from "./contract.js";
import { contractError } from "./violation.js";

const SIGNATURES_SHOWN = 5;

export function isTrusted({ options }: Boundary, party: Side): boolean {
  return options?.trust === party;
}

/** Whether a value fits, as far as that is checked at a boundary. */
export function fitsAt(boundary: Boundary, value: unknown, type: Type): boolean {
  const skips = boundary.skipsFor?.(type);
  return skips ? createJudge(skips)(value, type) : fits(value, type);
}

/** Whether a value that comes from one party may cross a boundary. */
export function admits(boundary: Boundary, value: unknown, type: Type, from: Side): boolean {
  return isTrusted(boundary, from) || fitsAt(boundary, value, type);
}

/** Why a boundary does not admit a value. There is always a reason, even if a getter now answers otherwise. */
export function findingsAt(boundary: Boundary, value: unknown, type: Type, path: string): Finding[] {
  const findings = findMismatches(value, type, path, MOST_MISMATCHES, boundary.skipsFor?.(type));
  return findings.length ? findings : [wrongType({ value, type, path })];
}

/** Hands a violation to `onViolation`, or throws it. A trusted party is never at fault. */
export function report(
  contract: Contract,
  blame: Side,
  deed: string,
  found: Finding[],
  signatures: Signature[] = [],
): void {
  const { member, path, boundary, callSite } = contract;
  const findings = boundary.sift?.(contract, blame, found) ?? found;
  if (!findings.length || isTrusted(boundary, blame)) return;
  const { label, onViolation } = boundary.options ?? {};
  const subject = (path ? `The function at ${path} of ` : "") + printSubject(boundary.type, member);
  const name = path ?? (member === "" ? "" : printKey(member));
  const texts = signatures.slice(0, SIGNATURES_SHOWN).map((each) => printSignature(name, each));
  const error = contractError({ subject, member, blame, deed, findings, signatures: texts }, label);
  if (callSite?.stack) error.stack = callSite.stack.replace(/^Error\b.*/, () => String(error));
  else thrownAt(entryOf(contract), error);
  if (!onViolation) throw error;
  onViolation(error);
}

function entryOf({ entry, boundary, member }: Contract): unknown {
  return entry ?? boundary.entryOf(member);
}

/**
 * The contract under which to check what a promise gives later. By then the caller is off the stack, and a violation
 * that is only reported has no `await` to lead back to it, so the stack is kept now.
 */
export function withCallSite(contract: Contract): Contract {
  if (!contract.boundary.options?.onViolation) return contract;
  return { ...contract, callSite: thrownAt(entryOf(contract), new Error()) };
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
