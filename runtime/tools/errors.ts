// The errors of a tool's call. A model reads them, which has the tool's schema but not the types.

import { contractError, WRONG_RESULT } from "../contract/violation.js";
import { ContractError } from "../core/errors.js";
import type { Finding } from "../core/findings.js";
import { linesWithin, toMismatch } from "../core/messages.js";
import { cut, LONGEST } from "../core/print.js";
import { messageOf } from "../schema/messages.js";

/** In characters. The error's `mismatches` have what its message has no room for. */
const ROOM_FOR_FINDINGS = 1400;

/** The tool that an error is about. */
export interface Origin {
  /** The method, such as `Weather.forecast`. */
  subject: string;
  member: string;
  label: string | undefined;
}

/** It says what each member has to be in the words of a schema's issues, which spell out a name such as `Unit`. */
export function wrongInput({ subject, member, label }: Origin, findings: Finding[]): ContractError {
  const all = findings.map(
    (finding) => `\n  ${cut(finding.path, LONGEST) || "the input"}: ${messageOf(finding, false)}`,
  );
  const lines = linesWithin(all, ROOM_FOR_FINDINGS);
  const more = lines.length < all.length ? `\n  and ${all.length - lines.length} more` : "";
  const heading = `${subject}${label ? ` (${label})` : ""} was called with a wrong input`;
  const mismatches = findings.map(toMismatch);
  const { path = "", expected = "", received = "" } = mismatches[0] ?? {};
  const violation = { blame: "caller", member, path, expected, received, label, mismatches } as const;
  return new ContractError(`${heading}${lines.join("")}${more}\n  at fault: the caller`, violation);
}

export function wrongResult(origin: Origin, findings: Finding[]): ContractError {
  const fromResult = findings.map(({ path, ...finding }) => ({
    ...finding,
    path: path && !path.startsWith("[") ? `result.${path}` : `result${path}`,
  }));
  return wrongImplementation(origin, WRONG_RESULT, fromResult);
}

export function wrongImplementation({ label, ...origin }: Origin, deed: string, findings: Finding[]): ContractError {
  return contractError({ ...origin, blame: "implementation", deed, findings, signatures: [] }, label);
}
