import { isObject } from "../core/values.js";
import type { Callable } from "../core/values.js";
import type { Compiled } from "../core/type.js";
import { call } from "./call.js";
import type { Boundary, Contract } from "./contract.js";
import { checkResult } from "./result.js";

function exchanges(boundary: Boundary, value: unknown): boolean {
  return isObject(value) && boundary.mayExchange(value);
}

/** A call that is spelt out takes two thirds of the time of `Reflect.apply`. */
function run(target: Callable, receiver: unknown, args: unknown[]): unknown {
  if (receiver !== undefined || args.length > 3) return Reflect.apply(target, receiver, args);
  if (args.length < 2) return args.length ? target(args[0]) : target();
  return args.length === 2 ? target(args[0], args[1]) : target(args[0], args[1], args[2]);
}

/** As `call`, by the tests that were emitted for the function's type, as far as they accept. It knows nothing of `around`, and leaves `trust` to `call`. */
export function callQuickly(
  contract: Contract,
  compiled: Compiled | undefined,
  target: Callable,
  receiver: unknown,
  args: unknown[],
): unknown {
  const { boundary } = contract;
  let isPlain = false;
  try {
    isPlain = !boundary.options?.trust && !!compiled?.takes?.(args);
  } catch {
    // Only the interpreter can tell.
  }
  for (let at = 0; isPlain && at < args.length; at++) isPlain = !exchanges(boundary, args[at]);
  if (!isPlain) return call(contract, target, receiver, args);
  const result = run(target, receiver, args);
  try {
    if (compiled?.gives?.(result) && !exchanges(boundary, result)) return result;
  } catch {
    // As above.
  }
  return checkResult(contract, contract.signatures, result);
}
