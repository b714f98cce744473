import { CoercionError } from "../errors.js";
import type { Mismatch } from "../errors.js";
import { MOST_MISMATCHES } from "./findings.js";
import type { Finding } from "./findings.js";
import { kindOf } from "./received.js";

const LONGEST_PATH = 200;

export function toMismatch({ path, reason, expected, received }: Finding): Mismatch {
  return { path, reason, expected, received };
}

/** The indented lines of a message: each finding, then the slips that would explain them. */
export function printFindings(findings: Finding[]): string {
  const slips = new Set(findings.map(({ slip }) => (slip ? `\n  hint: ${slip}` : "")));
  return [...findings.map(printFinding), ...slips].join("");
}

function printFinding({ path, reason, expected, received, hint }: Finding): string {
  const half = LONGEST_PATH / 2;
  const place = path.length > LONGEST_PATH ? `${path.slice(0, half)}...${path.slice(-half)}` : path;
  const text =
    reason === "missing"
      ? `missing, expected ${expected}`
      : `expected ${expected}, ${reason === "type" ? "received" : "declared as"} ${received}`;
  return `\n  ${place && `${place}: `}${text}${hint ? ` (did you mean ${hint}?)` : ""}`;
}

export function coercionError(value: unknown, expected: string, findings: Finding[], label?: string): CoercionError {
  const kind = kindOf(value);
  const subject = !label ? kind : kind === "object" ? label : `${label} (${kind})`;
  const more = findings.length < MOST_MISMATCHES ? "" : "\n  and perhaps more";
  return new CoercionError(
    `${subject} does not quack like ${expected}${printFindings(findings)}${more}`,
    findings.map(toMismatch),
  );
}
