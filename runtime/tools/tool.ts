// Makes one tool of one method.

import { instanceFor } from "../contract/overloads.js";
import { NO_FUNCTION } from "../contract/violation.js";
import { thrownAt } from "../core/errors.js";
import { wrongType } from "../core/findings.js";
import { printKey, printSubject } from "../core/print.js";
import { signaturesOf, soleArm } from "../core/queries.js";
import type { Signature, Type } from "../core/type.js";
import { get, isFunction } from "../core/values.js";
import { everyPart } from "../schema/parts.js";
import { schemaOf } from "../schema/standard.js";
import type { Schema } from "../schema/standard.js";
import type { ViewOptions } from "../view/options.js";
import { wrongImplementation, wrongInput, wrongResult } from "./errors.js";
import { inputOf } from "./input.js";
import type { Input } from "./input.js";
import { refusalFor, responseTo } from "./mcp.js";
import type { ToolResponse } from "./mcp.js";
import type { Method } from "./methods.js";
import { outputOf } from "./output.js";
import type { Output } from "./output.js";

/**
 * The options of `tools`.
 *
 * @example
 * tools<Weather>(service, { strict: true, label: "weather" });
 */
export interface ToolOptions extends Pick<ViewOptions, "label" | "around"> {
  /** Writes input schemas as OpenAI's strict mode wants them. */
  strict?: boolean;
}

/**
 * One method, as a model's tool. Its functions need no `this`.
 *
 * @example
 * server.registerTool(tool.name, tool, tool.respond);
 */
export interface Tool {
  /** The method's name, made of at most 64 of `A-Za-z0-9_-`. */
  name: string;
  description?: string;
  inputSchema: Schema<Record<string, unknown>>;
  /** Absent where the method gives nothing. */
  outputSchema?: Schema<unknown>;
  /** Parses the input, calls the method, and gives its checked result as JSON values. */
  execute(this: void, input: unknown): Promise<unknown>;
  /** The same as an MCP tool result. A violation or an exception is `isError`, and no rejection. */
  respond(this: void, input: unknown): Promise<ToolResponse>;
}

/** The object whose methods are the tools, with its type and the options that were given for it. */
export interface Service {
  implementation: unknown;
  type: Type;
  options: ToolOptions;
}

export function createTool({ implementation, type, options }: Service, method: Method, name: string): Tool {
  const { label, around, strict } = options;
  const member = method.key;
  const origin = { subject: printSubject(type, member), member, label };
  // `findObstacles` has seen to it that there is just one.
  const signature = signaturesOf(method.type)[0] as Signature;
  const known = new Map<Signature, { input: Input; output: Output }>();

  function sidesOf(each: Signature): { input: Input; output: Output } {
    const sides = known.get(each) ?? { input: inputOf(each, !!strict), output: outputOf(each) };
    known.set(each, sides);
    return sides;
  }

  function argumentsUnder(each: Signature, input: unknown): unknown[] {
    const read = sidesOf(each).input.read(input);
    if ("findings" in read) throw thrownAt(execute, wrongInput(origin, read.findings));
    return read.args;
  }

  /** The method is read at each call, so that a spy or a replacement is seen. */
  function call(args: unknown[]): unknown {
    const target = get(implementation, member);
    if (isFunction(target)) return Reflect.apply(target, implementation, args);
    const finding = wrongType({ value: target, type: method.type, path: printKey(member), member: method });
    throw wrongImplementation(origin, NO_FUNCTION, [finding]);
  }

  // A model may send no input at all to a tool that needs none.
  async function execute(input: unknown = {}): Promise<unknown> {
    const general = argumentsUnder(signature, input);
    // In `set<K>(key: K, value: Settings[K])`, the key says what the other arguments and the result have to be.
    const instance = instanceFor(signature, general);
    const args = instance === signature ? general : argumentsUnder(instance, input);
    const result: unknown = await (around ? around({ member, args }, (changed = args) => call(changed)) : call(args));
    const written = sidesOf(instance).output.write(result);
    if (written.findings) throw wrongResult(origin, written.findings);
    return written.value;
  }

  const { input, output } = sidesOf(signature);
  if (strict) assertHasJsonSchema(input.schema, origin.subject);
  const description = method.description ?? soleArm(method.type)?.description;
  return {
    name,
    ...(description && { description }),
    inputSchema: input.schema,
    ...(output.type && { outputSchema: schemaOf(output.type, everyPart, { from: "json" }) }),
    execute,
    respond: (given) => execute(given).then(responseTo).catch(refusalFor),
  };
}

/** Strict mode has no records or tuples. The SDKs ask for a schema only later, and would not say which tool is at fault. */
function assertHasJsonSchema(schema: Schema<unknown>, subject: string): void {
  try {
    schema["~standard"].jsonSchema.input({ target: "draft-07" });
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw new TypeError(`${subject} cannot be a strict tool. ${cause.message}`, { cause });
  }
}
