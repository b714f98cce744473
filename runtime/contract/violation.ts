import { ContractError } from "../core/errors.js";
import type { Mismatch, Side } from "../core/errors.js";
import { MOST_MISMATCHES } from "../core/findings.js";
import type { Finding } from "../core/findings.js";
import { linesWithin, printFindings, toMismatch } from "../core/messages.js";
import type { Key, Signature, Type } from "../core/type.js";

// The error for a broken contract, however that was found out.

/** The room for each part of a message, in characters. */
const ROOM_FOR_FINDINGS = 900;
const ROOM_FOR_SIGNATURES = 600;

/** A broken contract, with the words for it. */
export interface Breach {
  /** The function or property, such as `Shop.place`. */
  subject: string;
  member: Key;
  blame: Side;
  /** What the subject did, or had done to it, such as "returned a wrong result". */
  deed: string;
  findings: Finding[];
  signatures: string[];
}

export const WRONG_ARGUMENT = "was called with a wrong argument";
export const WRONG_RESULT = "returned a wrong result";
export const NO_FUNCTION = "is no longer a function";

/** It needs at least one finding. */
export function contractError(
  { subject, member, blame, deed, findings, signatures }: Breach,
  label?: string,
): ContractError {
  const mismatches = findings.slice(0, MOST_MISMATCHES).map(toMismatch);
  const lines = signatures.map((text) => `\n  signature: ${text}`);
  const message =
    `${subject}${label ? ` (${label})` : ""} ${deed}${printFindings(findings, ROOM_FOR_FINDINGS)}` +
    `${linesWithin(lines, ROOM_FOR_SIGNATURES).join("")}\n  at fault: the ${blame}`;
  // The callers see to it that there is a first.
  const { path, expected, received } = mismatches[0] as Mismatch;
  return new ContractError(message, { blame, member, path, expected, received, label, mismatches });
}

/** Says why a value does not fit a type, and nothing if it does. */
export type Finder = (value: unknown, type: Type, path: string) => Finding[];

/** The findings about the arguments of a signature that has no rest parameter. */
export function findInArguments({ parameters }: Signature, args: ArrayLike<unknown>, find: Finder): Finding[] {
  return parameters.flatMap(({ name = "", type, optional }, at) =>
    optional && args[at] === undefined ? [] : find(args[at], type, name),
  );
}
