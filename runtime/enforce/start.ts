import { report } from "../contract/blame.js";
import { assertTrustIsKnown } from "../contract/contract.js";
import { thrownAt } from "../core/errors.js";
import { findMismatches } from "../core/findings.js";
import type { Finding } from "../core/findings.js";
import { coercionError } from "../core/messages.js";
import { printKey, printType } from "../core/print.js";
import { armsOf } from "../core/queries.js";
import type { Key, Type } from "../core/type.js";
import { EnforceBoundary, skips } from "./boundary.js";
import { follow } from "./follow.js";
import { findLayer, nextTurn } from "./layers.js";
import type { EnforceOptions, EnforceParts, Observer, Session, Where } from "./session.js";

/** `enforce`, for a type that has been loaded. `entry` is the function that the user called. */
export function enforceType(
  value: unknown,
  type: Type,
  parts: EnforceParts,
  options: EnforceOptions,
  entry: unknown,
): unknown {
  assertTrustIsKnown(options);
  const earlier = armsOf(type).flatMap((arm) => findLayer(value, arm) ?? [])[0];
  // The new options also hold for all that the value has handed out since it was first enforced.
  if (earlier && earlier.session.root === earlier.original) {
    const { session } = earlier;
    session.options = options;
    // The new options may need more parts than the first did.
    Object.assign(session.parts, parts);
    session.isIntercepted = intercepts(options, session.observer);
    if (session.sharesObjects) session.turn = nextTurn();
    return session.follow(value, type, whereOf(session, type));
  }
  const session = createSession(value, parts, options);
  const where = whereOf(session, type);
  const findings = options.trust === "implementation" ? [] : findMismatches(value, type, "", undefined, skips);
  if (findings.length && !options.onViolation)
    throw thrownAt(entry, coercionError(value, printType(type), findings, options.label));
  for (const finding of findings) {
    const contract = { ...where, member: memberOf(finding, type), signatures: [], entry };
    report(contract, "implementation", finding.reason === "missing" ? "is incomplete" : "holds a wrong value", [
      finding,
    ]);
  }
  return session.follow(value, type, where);
}

export function createSession(
  root: unknown,
  parts: EnforceParts,
  options: EnforceOptions,
  observer?: Observer,
): Session {
  const session: Session = {
    root,
    parts: { ...parts },
    options,
    observer,
    turn: nextTurn(),
    isIntercepted: intercepts(options, observer),
    depth: 0,
    hasCallbacks: false,
    standIns: new WeakMap(),
    follow: (each, eachType, where) => follow(session, each, eachType, where),
  };
  return session;
}

function intercepts({ around, trust }: EnforceOptions, observer: Observer | undefined): boolean {
  return !!(around ?? trust ?? observer);
}

export function whereOf(session: Session, type: Type): Where {
  return { boundary: new EnforceBoundary(session, type), member: "", provider: "implementation" };
}

/** The member that a finding's path starts with. */
function memberOf({ path }: Finding, type: Type): Key {
  const keys = armsOf(type).flatMap((arm) => (arm.kind === "object" ? arm.members.map(({ key }) => key) : []));
  return keys.find((key) => [".", "["].some((next) => `${path}.`.startsWith(printKey(key) + next))) ?? "";
}
