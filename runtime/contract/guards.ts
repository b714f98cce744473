import type { Finding } from "../core/findings.js";
import { fits } from "../core/fits.js";
import { kindOf } from "../core/received.js";
import type { Signature } from "../core/type.js";
import { findingsAt, isTrusted, report } from "./blame.js";
import { pathIn } from "./contract.js";
import type { CallParts, Contract } from "./contract.js";

/**
 * Holds a type guard that said yes, or an assertion that returned, to its word. A no is never a lie:
 * `isEmail(text): text is string` turns many strings down.
 */
export function checkGuard(
  contract: Contract,
  signatures: Signature[],
  receiver: unknown,
  args: unknown[],
  result: unknown,
): void {
  if (isTrusted(contract.boundary, contract.provider)) return;
  if (!signatures.every(({ guard }) => guard && (guard.asserts ?? result === true))) return;
  const lies = signatures.map(({ guard: { index, type } = {}, parameters }): Finding[] | undefined => {
    const value = index === undefined ? receiver : args[index];
    const path = pathIn(contract, index === undefined ? "this" : (parameters[index]?.name ?? ""));
    if (type ? fits(value, type) : value) return undefined;
    return type
      ? findingsAt(contract.boundary, value, type, path)
      : [{ path, reason: "type", expected: "a truthy value", received: kindOf(value) }];
  });
  const [lie] = lies;
  if (lie && lies.every(Boolean)) report(contract, contract.provider, "vouched for a wrong value", lie, signatures);
}

/** For a type with a type guard or an assertion. */
export const guards: CallParts = { checkGuard };
