import { findMismatches } from "../../core/findings.js";
import type { Finding } from "../../core/findings.js";
import { quote } from "../../core/print.js";
import { partsOf } from "../../core/queries.js";
import { tagOf } from "../../core/reflect.js";
import { restartCount } from "../../core/steps.js";
import type { Type } from "../../core/type.js";
import { build } from "./build.js";
import type { ParseOptions } from "./form.js";
import { createForms } from "./forms.js";
import { kitOf, refuse } from "./kit.js";
import type { ParserKit } from "./kit.js";
import { isList } from "./lists.js";

export type Parsed = { value: unknown; findings?: undefined } | { findings: Finding[] };

/** A query string or a form as a record, in which a name that is repeated has a list. */
function fieldsOf(value: unknown): unknown {
  if (tagOf(value) !== "URLSearchParams" && tagOf(value) !== "FormData") return value;
  const lists = new Map<string, unknown[]>();
  // Both are iterables of entries.
  for (const [name, field] of value as Iterable<[string, unknown]>)
    if (!lists.get(name)?.push(field)) lists.set(name, [field]);
  return Object.fromEntries([...lists].map(([name, list]) => [name, list.length > 1 ? list : list[0]]));
}

/** Whether a type leads to a list with constraints, which a conversion may break by making two items alike. */
function hasConstrainedLists(root: Type): boolean {
  const reached = new Set([root]);
  for (const type of reached) {
    if (type.breaks && isList(type)) return true;
    for (const part of [...partsOf(type), ...((type.kind === "object" && type.of) || [])]) reached.add(part);
  }
  return false;
}

/** JavaScript callers have no compiler to tell them of a slip. */
function assertAmong(option: string, value: string | undefined, choices: string[]): void {
  if (value !== undefined && !choices.includes(value))
    throw new TypeError(`The option \`${option}\` must be ${choices.map(quote).join(" or ")}.`);
}

/** Makes the function that checks a value and gives it converted, or else its findings. */
export function createParser(type: Type, given: ParseOptions): (value: unknown) => Parsed {
  assertAmong("from", given.from, ["json", "text"]);
  assertAmong("unknownKeys", given.unknownKeys, ["keep", "strip", "reject"]);
  const options = { ...given, unknownKeys: given.unknownKeys ?? (given.from ? "strip" : "keep") };
  const formOf = createForms(options);
  const checksResult = hasConstrainedLists(type);

  const interpret = (value: unknown, part: Type): Parsed => {
    const form = formOf(part);
    const before = findMismatches(value, form);
    if (before.length) return { findings: before.map(reworded) };
    const made = build((builder) => builder.make(value, form));
    const after = checksResult ? findMismatches(made, part) : [];
    return after.length ? { findings: after } : { value: made };
  };

  const part: ParserKit["part"] = (value, partType) => {
    const parsed = interpret(value, partType);
    return parsed.findings ? refuse() : parsed.value;
  };
  const emitted = options.unknownKeys === "keep" ? undefined : type.parser?.(kitOf(part, formOf, options));
  const isText = options.from === "text";

  return (input) => {
    const value = isText ? fieldsOf(input) : input;
    try {
      restartCount();
      if (emitted) return { value: emitted(value) };
    } catch {
      // Emitted code only accepts.
    }
    return interpret(value, type);
  };
}

/** "Expected number, received number" would say nothing. */
function reworded(finding: Finding): Finding {
  const value = finding.at?.value;
  return typeof value === "number" && !Number.isFinite(value) ? { ...finding, received: String(value) } : finding;
}

export interface ParsingParts {
  createParser?: typeof createParser;
}

/** For a schema with the option `from` or `unknownKeys`. */
export const parsing: ParsingParts = { createParser };
