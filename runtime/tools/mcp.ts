// Turns the outcome of a tool's call into the result that the Model Context Protocol wants.

import { attempt } from "../core/reflect.js";
import { isObject, peek } from "../core/values.js";

/**
 * What `respond` gives. It is an alias, and no interface, so that it fits the index signature of the SDK's own type.
 *
 * @example
 * const { content, isError }: ToolResponse = await tool.respond({ city: "Oslo" });
 */
export type ToolResponse = {
  content: { type: "text"; text: string }[];
  /** The result itself, even where that is no object. The server's SDK wraps it for the clients that need one. */
  structuredContent?: Record<string, unknown>;
  isError?: boolean;
};

export function responseTo(result: unknown): ToolResponse {
  if (result === undefined) return { content: [] };
  // The protocol takes any JSON value here, but older versions of the SDK declare an object.
  const structuredContent = result as Record<string, unknown>;
  return { content: [{ type: "text", text: JSON.stringify(result) }], structuredContent };
}

/** Anything may be thrown, even a value that has no text. */
export function refusalFor(error: unknown): ToolResponse {
  const message = isObject(error) ? peek(error, "message") : undefined;
  const text = typeof message === "string" && message ? message : attempt(() => String(error), "The tool failed.");
  return { content: [{ type: "text", text }], isError: true };
}
