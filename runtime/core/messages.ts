import { CoercionError } from "./errors.js";
import type { Mismatch } from "./errors.js";
import { findMismatches, MOST_MISMATCHES } from "./findings.js";
import type { Finding } from "./findings.js";
import { kindOf } from "./received.js";
import type { Type } from "./type.js";

const LONGEST_PATH = 200;
/** In characters. The error's `mismatches` have what its message has no room for. */
const ROOM_FOR_FINDINGS = 1400;

export function toMismatch({ path, reason, expected, received }: Finding): Mismatch {
  return { path, reason, expected, received };
}

/** The first line, and those after it that there is room for. */
export function linesWithin(lines: string[], room: number): string[] {
  let length = 0;
  return lines.filter((line, index) => (length += line.length) <= room || !index);
}

/** The indented lines of a message: the findings that there is room for, then the hints that would explain them. */
export function printFindings(findings: Finding[], room: number): string {
  const lines = linesWithin(findings.map(printFinding), room);
  const left = findings.length - lines.length;
  const more = left ? `\n  and ${left} more${findings.length < MOST_MISMATCHES ? "" : ", and perhaps more"}` : "";
  const hints = new Set(findings.slice(0, lines.length).map(({ hint }) => (hint ? `\n  hint: ${hint}` : "")));
  return [...lines, more, ...hints].join("");
}

function printFinding({ path, reason, expected, received, suggestion }: Finding): string {
  const half = LONGEST_PATH / 2;
  const place = path.length > LONGEST_PATH ? `${path.slice(0, half)}...${path.slice(-half)}` : path;
  const text =
    reason === "missing"
      ? `missing, expected ${expected}`
      : `expected ${expected}, ${reason === "type" ? "received" : "declared as"} ${received}`;
  return `\n  ${place && `${place}: `}${text}${suggestion ? ` (did you mean ${suggestion}?)` : ""}`;
}

export function coercionError(value: unknown, expected: string, findings: Finding[], label?: string): CoercionError {
  const kind = kindOf(value);
  const subject = !label ? kind : kind === "object" ? label : `${label} (${kind})`;
  return new CoercionError(
    `${subject} does not quack like ${expected}${printFindings(findings, ROOM_FOR_FINDINGS)}`,
    findings.map(toMismatch),
  );
}

/** `explain`, for a type that has been loaded. */
export function mismatchesOf(value: unknown, type: Type): Mismatch[] {
  return findMismatches(value, type).map(toMismatch);
}
