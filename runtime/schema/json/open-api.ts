// OpenAPI 3.0 has its own spelling for some of JSON Schema's keywords.

import { also } from "./parts.js";
import type { JsonSchema } from "./parts.js";

/** Respells the keywords of one schema, whose parts have been respelt already. */
export function respell(schema: JsonSchema): JsonSchema {
  // `nullable` counts only beside a `type`, and there is no type for `null` alone.
  if (schema.type === "null") return { ...schema, type: "object", nullable: true, enum: [null] };
  if (schema.type === "array") schema = { items: {}, ...schema };
  for (const [exclusive, bound] of [
    ["exclusiveMinimum", "minimum"],
    ["exclusiveMaximum", "maximum"],
  ] as const) {
    const { [exclusive]: limit, ...others } = schema;
    if (typeof limit === "number") schema = also(others, { [bound]: limit, [exclusive]: true });
  }
  if (schema.allOf) schema = { ...schema, allOf: schema.allOf.map(respell) };
  const { anyOf, ...others } = schema;
  if (!anyOf) return schema;
  const arms = anyOf.map(respell);
  const [only, second] = arms.filter((arm) => arm.enum?.[0] !== null);
  if (second || !only?.type) return { ...others, anyOf: arms };
  return { ...only, ...others, nullable: true, ...(only.enum && { enum: [...only.enum, null] }) };
}
