import { load } from "../view/load.js";
import { glance } from "../core/rules.js";
import { optionsIn } from "../core/shape.js";
import type { Described, Shape, ShapeFor } from "../core/shape.js";
import { effective } from "../view/options.js";
import type { ViewOptions } from "../view/options.js";
import { needsViews, present } from "../view/present.js";
import { findIssues } from "./issues.js";
import type { Issue } from "./issues.js";
import { toJsonSchema } from "./json/document.js";

export type { Issue };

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

/**
 * A `Shape` that is filled in with the JSDoc descriptions of `T`, for a function of yours that calls `schema`.
 *
 * @example
 * function tool<T>(name: string, shape?: SchemaShape<T>) {
 *   return { name, input: schema<T>() };
 * }
 */
export type SchemaShape<T> = ShapeFor<T, Described>;

/**
 * `T` as a schema, for tRPC, Hono and whatever else takes a Standard Schema.
 *
 * @example
 * const place = t.procedure.input(schema<Order>()).mutation(({ input }) => save(input));
 */
export function schema<T>(options?: ViewOptions | Shape<T>, shape?: SchemaShape<T>): Schema<T> {
  const type = load(shape ?? options, schema);
  const test = type.test ?? ((value: unknown) => glance(value, type));
  const isData = !needsViews(type);
  const viewOptions = effective(optionsIn(options));

  function validate(value: unknown): { value: T } | { issues: Issue[] } {
    let verdict: boolean | undefined;
    try {
      verdict = test(value);
    } catch {
      // A getter threw, or the emitted predicate met a cycle: the interpreter decides.
    }
    const issues = verdict ? undefined : findIssues(value, type);
    // The cast follows the check.
    return issues?.length ? { issues } : { value: (isData ? value : present(value, type, viewOptions)) as T };
  }

  function convert(given?: { target: string }): Record<string, unknown> {
    return toJsonSchema(type, given?.target);
  }

  return { "~standard": { version: 1, vendor: "quacks", validate, jsonSchema: { input: convert, output: convert } } };
}
