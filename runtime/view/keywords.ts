import { thrownAt } from "../core/errors.js";
import { isWrongAsAWhole, memberFault, MOST_MISMATCHES } from "../core/findings.js";
import type { Finding } from "../core/findings.js";
import { eachPart, shallowVerdict } from "../core/fits.js";
import { hintFor } from "../core/hints.js";
import { coercionError } from "../core/messages.js";
import { printExpected, printKey, printType } from "../core/print.js";
import { kindOf } from "../core/received.js";
import type { Member, Type } from "../core/type.js";
import type { ViewOptions } from "./options.js";
import { createPlainView } from "./plain.js";
import { viewOf } from "./present.js";
import type { ViewParts } from "./record.js";

// `coerce` for an interface whose methods take and give only primitives. Any fault lies in the value itself or in one of
// its members, so a bundle needs neither the interpreter nor the search through parts.

/** Whether a value fits such an interface, one of its methods, or a keyword. */
function fits(value: unknown, type: Type): boolean {
  return shallowVerdict(value, type) ?? eachPart(value, type, fits);
}

function wrongType(value: unknown, type: Type, path: string, member?: Member): Finding {
  return { path, reason: "type", expected: printExpected(type, member), received: kindOf(value) };
}

/** As the `findMismatches` of `core`, for the same types. */
function findMismatches(value: unknown, type: Type, path = "", member?: Member): Finding[] {
  if (fits(value, type)) return [];
  const hint = hintFor(value, type, fits);
  if (isWrongAsAWhole(value, type)) return [{ ...wrongType(value, type, path, member), hint }];
  const findings: Finding[] = [];
  eachPart(value, type, (part, partType, _key, place) => {
    // The parts of an object type are its members.
    const member = place as Member;
    const path = printKey(member.key);
    const fault = !fits(part, partType) && memberFault(value, type, member, part);
    const found = fault
      ? [{ ...wrongType(part, member.type, path, member), ...fault, hint }]
      : findMismatches(part, partType, path, member);
    return findings.push(...found) < MOST_MISMATCHES;
  });
  return findings;
}

function passesTest(value: unknown, type: Type): boolean {
  try {
    return !!type.test?.(value);
  } catch {
    // A getter threw, and the findings will say so.
    return false;
  }
}

const PARTS: ViewParts = { createView: createPlainView, findMismatches };

/** Takes the place of `coerce`, where there is no option but `label`. The cast to `T` follows the check. */
export function coerceKeywords<T>(value: unknown, options: ViewOptions | undefined, type: Type): T {
  const findings = passesTest(value, type) ? undefined : findMismatches(value, type);
  if (findings?.length) throw thrownAt(coerceKeywords, coercionError(value, printType(type), findings, options?.label));
  return viewOf(value, type, options, PARTS) as T;
}
