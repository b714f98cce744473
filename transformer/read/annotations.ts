// Reads the JSDoc tags that JSON Schema has a keyword for, other than constraints.

import type { Annotations } from "../../runtime/core/format.js";
import type { JsDoc } from "./jsdoc.js";

export function annotationsOf({ tags }: JsDoc): Annotations {
  const textsOf = (tag: string): string[] => tags.filter(({ name }) => name === tag).map(({ text }) => text);
  const [initial] = textsOf("default").flatMap(jsonIn);
  const examples = textsOf("example").flatMap(jsonIn);
  const [title] = textsOf("title");
  return {
    ...(initial !== undefined && { default: initial }),
    ...(examples.length > 0 && { examples }),
    ...(textsOf("deprecated").length > 0 && { deprecated: true }),
    ...(title && { title }),
  };
}

/** The JSON that a tag holds, bare or marked as code. Prose and other code give none. */
function jsonIn(text: string): string[] {
  const [, fenced, inline] = /^```(?:\w*\n)?([^]*)```$|^`(.*)`$/.exec(text) ?? [];
  const json = (fenced ?? inline ?? text).trim();
  try {
    JSON.parse(json, refuseOverflow);
    return [json];
  } catch {
    return [];
  }
}

function refuseOverflow(_key: string, value: unknown): unknown {
  if (typeof value === "number" && !Number.isFinite(value)) throw new RangeError("The number is too large for JSON");
  return value;
}
