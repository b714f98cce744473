import type { ContractError } from "../errors.js";

export interface ViewOptions {
  /** Names the value in errors, such as a plugin's file. */
  label?: string;
  /** Also makes views of the objects with methods that cross this view. */
  deep?: boolean;
  /** Receives each violation in place of a throw; the call goes on. */
  onViolation?: (error: ContractError) => void;
  /** Runs around each method call, inside the checks. */
  around?: (call: { member: string | symbol; args: unknown[] }, proceed: (args?: unknown[]) => unknown) => unknown;
}

/** The options, or `undefined` when none of them is set. */
export function effective(options: ViewOptions | undefined): ViewOptions | undefined {
  return options && (options.label || options.deep || options.onViolation || options.around) ? options : undefined;
}
