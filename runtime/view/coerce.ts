import { thrownAt } from "../core/errors.js";
import { findMismatches } from "../core/findings.js";
import { fits } from "../core/fits.js";
import { coercionError } from "../core/messages.js";
import { printType } from "../core/print.js";
import type { Type } from "../core/type.js";
import type { ViewOptions } from "./options.js";
import type { ViewParts } from "./record.js";

function isAccepted(value: unknown, type: Type, options: ViewOptions | undefined): boolean {
  return options?.trust === "implementation" || fits(value, type);
}

export function assertFits(value: unknown, type: Type, options: ViewOptions | undefined, entry: unknown): void {
  const findings = isAccepted(value, type, options) ? undefined : findMismatches(value, type);
  if (findings?.length) throw thrownAt(entry, coercionError(value, printType(type), findings, options?.label));
}

/** `coerce`, for a type that has been loaded. `entry` is the function that the user called. */
export function coerceTo(
  value: unknown,
  type: Type,
  parts: ViewParts,
  options: ViewOptions | undefined,
  entry: unknown,
): unknown {
  assertFits(value, type, options, entry);
  return parts.present ? parts.present(value, type, options, parts) : value;
}

export function tryCoerceTo(value: unknown, type: Type, parts: ViewParts, options: ViewOptions | undefined): unknown {
  if (!isAccepted(value, type, options)) return undefined;
  return parts.present ? parts.present(value, type, options, parts) : value;
}
