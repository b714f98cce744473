import { thrownAt } from "../core/errors.js";
import { findMismatches } from "../core/findings.js";
import { coercionError } from "../core/messages.js";
import { printType } from "../core/print.js";
import { optionsIn } from "../core/shape.js";
import type { Described, Shape, ShapeFor } from "../core/shape.js";
import { isFunction, peek } from "../core/values.js";
import { load } from "../tables/load.js";
import { objectOf } from "../tables/rules.js";
import type { ToolResponse } from "./mcp.js";
import { methodsOf } from "./methods.js";
import { validNames } from "./names.js";
import { findObstacles } from "./obstacles.js";
import { createTool } from "./tool.js";
import type { Tool, ToolOptions } from "./tool.js";

export type { Tool, ToolOptions, ToolResponse };

/** `Key`, if a member of type `Value` is a method. The first test leaves out a member of type `any`. */
type IfMethod<Key, Value> = 0 extends 1 & Value
  ? never
  : [NonNullable<Value>] extends [never]
    ? never
    : NonNullable<Value> extends (...args: never[]) => unknown
      ? Exclude<Key, symbol>
      : never;

/**
 * A tool for each method of `T`, under the method's name.
 *
 * @example
 * const { forecast }: Tools<Weather> = tools<Weather>(service);
 */
export type Tools<T> = { [K in keyof T as IfMethod<K, T[K]>]: Tool };

/**
 * A `SchemaShape` for which the build also makes sure that each method of `T` can be a tool.
 *
 * @example
 * function serve<T>(implementation: T, shape?: ToolsShape<T>) {
 *   return Object.values<Tool>(tools<T>(implementation));
 * }
 */
export interface ToolsShape<T> extends ShapeFor<T, Described> {
  readonly "~tools"?: true;
}

/**
 * Makes a tool of each method of `T`, for an MCP server, the AI SDK or any provider that takes a JSON Schema.
 *
 * @throws `CoercionError` if the implementation lacks a method.
 * @example
 * for (const tool of Object.values(tools<Weather>(service))) server.registerTool(tool.name, tool, tool.respond);
 */
export function tools<T>(implementation: T, options?: ToolOptions | Shape<T>, shape?: ToolsShape<T>): Tools<T> {
  const type = load(shape ?? options, tools);
  const service = { implementation, type, options: optionsIn(options) ?? {} };
  const obstacles = findObstacles(type);
  if (obstacles.length) throw thrownAt(tools, new TypeError(obstacles.join("\n")));

  const declared = methodsOf(type);
  const findings = findMismatches(implementation, objectOf(declared, type.name));
  if (findings.length)
    throw thrownAt(tools, coercionError(implementation, printType(type), findings, service.options.label));

  const names = validNames(declared.map(({ key }) => key));
  const entries = declared.flatMap((method, at) => {
    const isOffered = isFunction(peek(implementation, method.key));
    return isOffered ? [[method.key, createTool(service, method, names[at] ?? method.key)] as const] : [];
  });
  // The keys are those of the methods of `T`.
  return Object.fromEntries(entries) as Tools<T>;
}
