import type { Annotations, Documented } from "../../core/format.js";
import type { Index, Member, ObjectType, OfKind, Type } from "../../core/type.js";

export interface JsonSchema {
  [keyword: string]: unknown;
  anyOf?: JsonSchema[];
  allOf?: JsonSchema[];
  enum?: unknown[];
  properties?: Record<string, JsonSchema>;
  patternProperties?: Record<string, JsonSchema>;
  required?: string[];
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

/** The conversions that only some types or options need. A compiled call site passes those that it may need. */
export interface SchemaParts {
  convertText?(type: OfKind<"template" | "casing">, site: Site): JsonSchema;
  addIndexes?(schema: JsonSchema, indexes: Index[], members: Member[], site: Site): JsonSchema;
  /** The JSON values other than objects that fit an object type. */
  convertStandIns?(type: ObjectType, members: Member[], site: Site): JsonSchema[];
  convertAnnotations?(annotations: Annotations, type: Type, site: Site): JsonSchema;
  /** Gives nothing for a type that has no special form in this mode. */
  convertJsonForm?(type: Type, site: Site): JsonSchema | undefined;
  /** Refuses unknown members, if the mode asks for that. */
  closeObject?(schema: JsonSchema, type: ObjectType, site: Site): JsonSchema;
  /** Gives nothing where `allOf` will do. */
  mergeIntersection?(parts: Type[], site: Site): JsonSchema | undefined;
  /** Rewrites the schema of one type for strict mode. */
  restrict?(schema: JsonSchema, type: Type, site: Site): JsonSchema;
}

/** Where a type is being converted. */
export interface Site {
  readonly parts: SchemaParts;
  readonly mode: Mode;
  readonly isDraft7: boolean;
  readonly isOpenApi: boolean;
  readonly isStrict: boolean;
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

/** Adds what the JSDoc of a type or a member says. A default and the examples have to fit `type`. */
export function withNotes(
  schema: JsonSchema,
  { description, annotations }: Documented,
  type: Type,
  site: Site,
): JsonSchema {
  const notes = {
    ...(description && { description }),
    ...(annotations && site.parts.convertAnnotations?.(annotations, type, site)),
  };
  if (!schema.$ref || !Object.keys(notes).length) return { ...schema, ...notes };
  // Only draft 2020-12 reads what stands beside a reference, and strict mode has no `allOf`.
  if (site.isStrict) return { anyOf: [schema], ...notes };
  return { ...(site.isDraft7 || site.isOpenApi ? { allOf: [schema] } : schema), ...notes };
}

/** The keywords for a list's first items, and for those after them. */
export function positions(first: JsonSchema[], others: JsonSchema | boolean, site: Site): JsonSchema {
  if (!first.length) return others ? { items: others } : { maxItems: 0 };
  if (site.isDraft7) return { items: first, additionalItems: others };
  if (!site.isOpenApi) return { prefixItems: first, items: others };
  // OpenAPI 3.0 cannot tell positions apart, so each item may be what any of them is.
  const all = others ? [...first, others === true ? {} : others] : first;
  const distinct = new Map(all.map((schema) => [JSON.stringify(schema), schema]));
  return { items: either([...distinct.values()]), ...(!others && { maxItems: first.length }) };
}
