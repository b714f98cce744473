import { findMismatches } from "../core/findings.js";
import type { Finding } from "../core/findings.js";
import { load } from "../contract/load.js";
import { coercionError } from "../core/messages.js";
import { report } from "../contract/blame.js";
import { assertTrustIsKnown } from "../contract/contract.js";
import { printKey, printType } from "../core/print.js";
import { optionsIn } from "../core/shape.js";
import type { FirstArgument, Shape, ShapeFor } from "../core/shape.js";
import { armsOf } from "../core/type.js";
import type { Key, Type } from "../core/type.js";
import { thrownAt } from "../core/errors.js";
import { EnforceBoundary, excuses } from "./boundary.js";
import { follow } from "./follow.js";
import { findLayer, nextTurn } from "./layers.js";
import type { EnforceOptions, Observer, Session, Where } from "./session.js";

/**
 * Checks that a value fits `T`, and puts checks on its methods and on all that they lead to. It gives the value
 * itself, unless that is a function or cannot be changed.
 *
 * @throws `CoercionError`, listing every mismatch. With `onViolation` nothing is thrown.
 * @example
 * const client = enforce<Client>(new Client(key), { onViolation: (error) => log.warn(error) });
 */
export function enforce<T>(value: unknown, options?: EnforceOptions | Shape<T>, shape?: ShapeFor<T, FirstArgument>): T {
  // The cast is the point of the package: it follows a check.
  return enforceType(value, load(shape ?? options, enforce), { ...optionsIn(options) }, enforce) as T;
}

/** `enforce`, for a type that has been loaded. `entry` is the function that the user called. */
export function enforceType(value: unknown, type: Type, options: EnforceOptions, entry: unknown): unknown {
  assertTrustIsKnown(options);
  const earlier = armsOf(type).flatMap((arm) => findLayer(value, arm) ?? [])[0];
  // The new options also hold for all that the value has handed out since it was first enforced.
  if (earlier && earlier.session.root === earlier.original) {
    const { session } = earlier;
    session.options = options;
    session.isIntercepted = intercepts(options, session.observer);
    if (session.sharesObjects) session.turn = nextTurn();
    return session.follow(value, type, whereOf(session, type));
  }
  const session = createSession(value, options);
  const where = whereOf(session, type);
  const findings = options.trust === "implementation" ? [] : findMismatches(value, type, "", undefined, excuses);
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

/** Puts checks on a value as `enforce` does, for an observer to hear of. The value's own data is not looked at. */
export function observe(value: unknown, type: Type, observer: Observer): unknown {
  const session = createSession(value, {}, observer);
  return session.follow(value, type, whereOf(session, type));
}

function createSession(root: unknown, options: EnforceOptions, observer?: Observer): Session {
  const session: Session = {
    root,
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

function whereOf(session: Session, type: Type): Where {
  return { boundary: new EnforceBoundary(session, type), member: "", provider: "implementation" };
}

/** The member that a finding's path starts with. */
function memberOf({ path }: Finding, type: Type): Key {
  const keys = armsOf(type).flatMap((arm) => (arm.kind === "object" ? arm.members.map(({ key }) => key) : []));
  return keys.find((key) => [".", "["].some((next) => `${path}.`.startsWith(printKey(key) + next))) ?? "";
}
