import { assertTrustIsKnown } from "../contract/contract.js";
import { guardFor } from "../core/fits.js";
import type { Type } from "../core/type.js";
import type { ViewOptions } from "../view/options.js";
import type { ViewParts } from "../view/record.js";
import { findIssues } from "./issues.js";
import type { Issue } from "./issues.js";
import { toJsonSchema } from "./json/document.js";
import type { Mode, SchemaParts } from "./json/parts.js";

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
    /** What `coerce` would give, or at most 100 issues. */
    readonly validate: (value: unknown, options?: object) => { value: T; issues?: undefined } | { issues: Issue[] };
    /** The targets are "draft-2020-12" and "draft-07". Throws a `TypeError` for a type that JSON cannot hold. */
    readonly jsonSchema: Record<
      "input" | "output",
      (options: { target: string; libraryOptions?: object | undefined }) => Record<string, unknown>
    >;
  };
}

/** `schema`, for a type that has been loaded. */
export function schemaOf<T>(type: Type, parts: ViewParts & SchemaParts, options: ViewOptions | undefined): Schema<T> {
  const passes = guardFor(type);
  const { present } = parts;
  assertTrustIsKnown(options);

  function validate(value: unknown): { value: T } | { issues: Issue[] } {
    const issues = passes(value) ? undefined : findIssues(value, type);
    // The cast follows the check.
    return issues?.length ? { issues } : { value: (present ? present(value, type, options, parts) : value) as T };
  }

  const converter =
    (side: Mode["side"]) =>
    (given?: { target: string }): Record<string, unknown> =>
      toJsonSchema(type, given?.target, parts, { side });

  return {
    "~standard": {
      version: 1,
      vendor: "quacks",
      validate,
      jsonSchema: { input: converter("input"), output: converter("output") },
    },
  };
}
