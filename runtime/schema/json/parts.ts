import type { Index, Member, OfKind, Type } from "../../core/type.js";

export interface JsonSchema {
  [keyword: string]: unknown;
  anyOf?: JsonSchema[];
  allOf?: JsonSchema[];
}

/** Which values of a schema a JSON Schema describes. */
export interface Mode {
  side: "input" | "output";
  from?: "json" | "text" | undefined;
  /** The caller has already applied the default that `from` implies. */
  unknownKeys?: "keep" | "strip" | "reject" | undefined;
  /** Writes the input side as OpenAI's strict mode wants it. */
  strict?: boolean | undefined;
}

/** The conversions that only some types need. A compiled call site passes them if its type does. */
export interface SchemaParts {
  convertText?(type: OfKind<"template" | "casing">, site: Site): JsonSchema;
  convertIndex?(index: Index, members: Member[], site: Site): JsonSchema;
}

/** Where a type is being converted. */
export interface Site {
  readonly parts: SchemaParts;
  readonly mode: Mode;
  readonly isDraft7: boolean;
  /** The schema of a part. `step` extends the path, and `mayBeAbsent` lets the part be `undefined`. */
  convert(type: Type, step?: (path: string) => string, mayBeAbsent?: boolean): JsonSchema;
  refuse(cause: string, step?: (path: string) => string): never;
}

export const toItem = (path: string): string => `${path}[]`;

export function nothing(): JsonSchema {
  return { not: {} };
}

/** Ajv's strict mode refuses a list for `type`, so alternatives are always spelt with `anyOf`. */
export function either(schemas: JsonSchema[]): JsonSchema {
  const arms = schemas.flatMap((schema) => (Object.keys(schema).length === 1 && schema.anyOf) || [schema]);
  const [first = nothing(), second] = arms;
  return second ? { anyOf: arms } : first;
}

/** Adds keywords to a schema: beside its own where none of them is taken. */
export function also(schema: JsonSchema, more: JsonSchema): JsonSchema {
  const clashes = Object.keys(more).some((keyword) => keyword in schema);
  return clashes ? { ...schema, allOf: [...(schema.allOf ?? []), more] } : { ...schema, ...more };
}

export function withDescription(schema: JsonSchema, description: string | undefined, { isDraft7 }: Site): JsonSchema {
  if (!description) return schema;
  // Draft 7 ignores whatever stands beside a reference.
  return isDraft7 && schema.$ref ? { allOf: [schema], description } : { ...schema, description };
}

/** The keywords for a list's first items, and for those after them. */
export function positions(first: JsonSchema[], others: JsonSchema | boolean, { isDraft7 }: Site): JsonSchema {
  if (!first.length) return others ? { items: others } : { maxItems: 0 };
  return isDraft7 ? { items: first, additionalItems: others } : { prefixItems: first, items: others };
}
