// The keywords for `@title`, `@deprecated`, `@default` and `@example`.

import { fits } from "../../core/fits.js";
import type { Annotations } from "../../core/format.js";
import type { Type } from "../../core/type.js";
import { createForms } from "../parse/forms.js";
import type { JsonSchema, SchemaParts, Site } from "./parts.js";

/** For a schema of a type that has any of those tags. */
export const annotations: SchemaParts = { convertAnnotations };

function convertAnnotations(tags: Annotations, type: Type, { isOpenApi, isStrict, mode }: Site): JsonSchema {
  const { default: text, examples: texts = [], ...keywords } = tags;
  // The text of a date is a default for a `Date`, so the parser judges whatever does not fit as it is.
  const fitsAsJson = (value: unknown): boolean =>
    fits(value, type) || fits(value, createForms({ from: "json", unknownKeys: mode.unknownKeys })(type));
  const fitting = (all: string[]): unknown[] => all.map((each): unknown => JSON.parse(each)).filter(fitsAsJson);
  const [initial] = fitting(text ? [text] : []);
  const examples = fitting(texts);
  return {
    ...keywords,
    // In strict mode `null` stands for an absent member, so it is no value to fall back on.
    ...(initial !== undefined && !(isStrict && initial === null) && { default: initial }),
    ...(examples.length > 0 && (isOpenApi ? { example: examples[0] } : { examples })),
  };
}
