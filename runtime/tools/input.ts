// A tool's input: its schema, and the way from what a model sent to the method's arguments.

import type { Finding } from "../core/findings.js";
import type { Signature } from "../core/type.js";
import { withinBounds } from "../schema/issues.js";
import { createParser } from "../schema/parse/index.js";
import { everyPart } from "../schema/parts.js";
import { schemaOf } from "../schema/standard.js";
import type { Schema } from "../schema/standard.js";
import { layoutOf } from "./layout.js";

export interface Input {
  schema: Schema<Record<string, unknown>>;
  read(input: unknown): { args: unknown[] } | { findings: Finding[] };
}

export function inputOf(signature: Signature, strict: boolean): Input {
  const layout = layoutOf(signature);
  const options = { from: "json", strict } as const;
  const parse = createParser(layout.type, options);
  return {
    schema: withProperties(schemaOf(layout.type, everyPart, options)),
    read(input) {
      const parsed = parse(input);
      // It was parsed as an object.
      return parsed.findings
        ? { findings: withinBounds(parsed.findings) }
        : { args: layout.toArguments(parsed.value as Record<string, unknown>) };
    },
  };
}

/** Some providers refuse an object's schema without `properties`, even for a tool that takes nothing. */
function withProperties<T>(schema: Schema<T>): Schema<T> {
  const standard = schema["~standard"];
  const input: typeof standard.jsonSchema.input = (options) => {
    const written = standard.jsonSchema.input(options);
    return { ...written, properties: written.properties ?? {} };
  };
  return { ...schema, "~standard": { ...standard, jsonSchema: { ...standard.jsonSchema, input } } };
}
