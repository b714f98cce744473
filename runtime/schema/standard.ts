import { assertTrustIsKnown } from "../contract/contract.js";
import { thrownAt } from "../core/errors.js";
import { findMismatches } from "../core/findings.js";
import { guardFor } from "../core/fits.js";
import { coercionError } from "../core/messages.js";
import { printType } from "../core/print.js";
import { hasMethods, topTypes } from "../core/queries.js";
import type { Type } from "../core/type.js";
import type { ViewOptions } from "../view/options.js";
import type { ViewParts } from "../view/record.js";
import { toIssues, withinBounds } from "./issues.js";
import type { Issue } from "./issues.js";
import { toJsonSchema } from "./json/document.js";
import type { Mode, SchemaParts } from "./json/parts.js";
import type { ParseOptions } from "./parse/form.js";
import type { Parsed, ParsingParts } from "./parse/index.js";

export interface SchemaOptions extends ViewOptions {
  /** How values arrive. With it, the schema converts them to what `T` declares. */
  from?: "json" | "text";
  /** What becomes of members that `T` lacks. The default is "strip" with `from`, and "keep" without. */
  unknownKeys?: "keep" | "strip" | "reject";
}

/**
 * A Standard Schema, and a Standard JSON Schema, whose input and output are `T`.
 *
 * @example
 * const order: Schema<Order> = schema<Order>();
 */
export interface Schema<T> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "quacks";
    /** Only the compiler sees it. */
    readonly types?: { readonly input: T; readonly output: T };
    /** The parsed value, or at most 100 issues. Without `from` and `unknownKeys`, that is what `coerce` would give. */
    readonly validate: (value: unknown, options?: object) => { value: T; issues?: undefined } | { issues: Issue[] };
    /** For "draft-2020-12", "draft-07" or "openapi-3.0". Throws a `TypeError` for a type that JSON cannot hold. */
    readonly jsonSchema: Record<
      "input" | "output",
      (options: { target: string; libraryOptions?: object | undefined }) => Record<string, unknown>
    >;
  };
  /** What `validate` gives as its value. Where that gives issues, it throws a `CoercionError` that has them as `issues`. */
  readonly parse: (value: unknown) => T;
}

export type AllSchemaParts = ViewParts & SchemaParts & ParsingParts;

/** `schema`, for a type that has been loaded. */
export function schemaOf<T>(
  type: Type,
  parts: AllSchemaParts,
  options: (ViewOptions & ParseOptions) | undefined,
): Schema<T> {
  assertTrustIsKnown(options);
  const { from, strict, unknownKeys = from ? "strip" : "keep" } = options ?? {};
  const mode = { from, strict, unknownKeys };
  const passes = guardFor(type);
  const parser = from || unknownKeys !== "keep" ? parts.createParser?.(type, mode) : undefined;
  // A `Date` or a `Set` that has been parsed is wanted as itself, and not as a view.
  const isAllData = parser && topTypes(type).every((top) => !hasMethods(top) || top.brand);
  const present = isAllData ? undefined : parts.present;

  function read(value: unknown): Parsed {
    if (parser) return parser(value);
    const findings = passes(value) ? undefined : findMismatches(value, type);
    return findings?.length ? { findings } : { value };
  }

  // Each cast follows the check.
  function validate(value: unknown): { value: T } | { issues: Issue[] } {
    const parsed = read(value);
    if (parsed.findings) return { issues: toIssues(withinBounds(parsed.findings)) };
    return (present ? { value: present(parsed.value, type, options, parts) } : parsed) as { value: T };
  }

  function parse(value: unknown): T {
    const parsed = read(value);
    if (parsed.findings) {
      const findings = withinBounds(parsed.findings);
      const error = coercionError(value, printType(type), findings, options?.label);
      // tRPC calls `parse` where there is one, and its error formatters look for `issues`.
      throw thrownAt(parse, Object.assign(error, { issues: toIssues(findings) }));
    }
    return (present ? present(parsed.value, type, options, parts) : parsed.value) as T;
  }

  const converter =
    (side: Mode["side"]) =>
    (given?: { target: string }): Record<string, unknown> =>
      toJsonSchema(type, given?.target, parts, { side, ...mode });
  const jsonSchema = { input: converter("input"), output: converter("output") };
  return { "~standard": { version: 1, vendor: "quacks", validate, jsonSchema }, parse };
}
