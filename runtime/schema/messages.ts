// The reader of these messages is an API's client, who has the request but not the types.

import type { Finding } from "../core/findings.js";
import type { Constraints } from "../core/format.js";
import { printType } from "../core/print.js";
import { armsOf } from "../core/queries.js";
import { brokenBy } from "../core/received.js";
import { attempt } from "../core/reflect.js";
import type { Type } from "../core/type.js";

const MOST_CHOICES = 20;

const counted = (count: string, noun: string): string => `${count} ${noun}${count === "1" ? "" : "s"}`;

const DEMANDS: Record<keyof Constraints, (argument: string) => string> = {
  minimum: (bound) => `be at least ${bound}`,
  maximum: (bound) => `be at most ${bound}`,
  exclusiveMinimum: (bound) => `be more than ${bound}`,
  exclusiveMaximum: (bound) => `be less than ${bound}`,
  multipleOf: (step) => `be a multiple of ${step}`,
  integer: () => "be a whole number",
  minLength: (count) => `have at least ${counted(count, "character")}`,
  maxLength: (count) => `have at most ${counted(count, "character")}`,
  pattern: (pattern) => `match ${pattern}`,
  format: (format) => `be a valid ${format}`,
  minItems: (count) => `have at least ${counted(count, "item")}`,
  maxItems: (count) => `have at most ${counted(count, "item")}`,
  uniqueItems: () => "not have the same item twice",
};

export function messageOf(finding: Finding, isKey: boolean): string {
  const { reason, received, suggestion, at } = finding;
  const type = at?.member?.type ?? at?.type;
  const broken = type && attempt(() => brokenBy(at?.value, type), undefined);
  const written = type && broken && writtenMessage(at?.value, type, broken);
  if (written) return written;
  const [tag = "", ...words] = broken?.slice("@".length).split(" ") ?? [];
  const demand = Object.entries(DEMANDS).find(([name]) => name === tag)?.[1];
  if (demand) return `${isKey ? "The key must" : "Must"} ${demand(words.join(" "))} (${tag})`;
  const expected = (type && printPlainly(type)) ?? finding.expected;
  if (reason === "missing")
    return `Required: expected ${expected}${suggestion ? ` (did you mean ${suggestion}?)` : ""}`;
  return `Expected ${isKey ? "a key of type " : ""}${expected}, ${reason === "type" ? "received" : "declared as"} ${received}`;
}

/** The words that follow the tag of a broken constraint. */
function writtenMessage(value: unknown, type: Type, broken: string): string | undefined {
  if (type.kind === "union" || type.kind === "intersection")
    return type.of.map((part) => writtenMessage(value, part, broken)).find(Boolean);
  const message = type.messages?.find(([constraint]) => constraint === broken)?.[1];
  return message && attempt(() => brokenBy(value, type), undefined) === broken ? message : undefined;
}

/** Spells out what names such as `Status` and `Port` stand for. */
function printPlainly(type: Type): string | undefined {
  const arms = armsOf(type);
  const choices = arms.flatMap((arm) => (arm.kind === "literal" ? arm.values : []));
  if (choices.length > MOST_CHOICES || arms.some(({ kind }) => kind === "object" || kind === "bits")) return undefined;
  return [...new Set(arms.map((arm) => printType({ ...arm, name: undefined })))].join(" | ");
}
