import { optionsIn } from "../core/shape.js";
import type { Described, Shape, ShapeFor } from "../core/shape.js";
import { load } from "../tables/load.js";
import type { Issue } from "./issues.js";
import { everyPart } from "./parts.js";
import { schemaOf } from "./standard.js";
import type { Schema, SchemaOptions } from "./standard.js";

export type { Issue, Schema, SchemaOptions };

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
export function schema<T>(options?: SchemaOptions | Shape<T>, shape?: SchemaShape<T>): Schema<T> {
  const type = load(shape ?? options, schema);
  return schemaOf(type, everyPart, optionsIn(options));
}
