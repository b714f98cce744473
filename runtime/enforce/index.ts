import { findMismatches } from "../check/findings.js";
import type { Finding } from "../check/findings.js";
import { load } from "../contract/load.js";
import { coercionError } from "../check/messages.js";
import { isFunction } from "../check/values.js";
import { report } from "../contract/blame.js";
import { printKey, printType } from "../descriptor/print.js";
import type { FirstArgument, ShapeFor } from "../descriptor/shape.js";
import { armsOf } from "../descriptor/type.js";
import type { Key, Type } from "../descriptor/type.js";
import { thrownAt } from "../errors.js";
import { EnforceBoundary, excuses } from "./boundary.js";
import { follow } from "./follow.js";
import { findLayer, layersOf } from "./layers.js";
import { undoChanges } from "./objects.js";
import type { EnforceOptions, Observer, Session, Where } from "./session.js";

/**
 * Checks that a value fits `T`, and puts checks on its methods and on all that they lead to. It gives the value
 * itself, unless that is a function or cannot be changed.
 *
 * @throws `CoercionError`, listing every mismatch. With `onViolation` nothing is thrown.
 * @example
 * const client = enforce<Client>(new Client(key), { onViolation: (error) => log.warn(error) });
 */
export function enforce<T>(value: unknown, options?: EnforceOptions, shape?: ShapeFor<T, FirstArgument>): T {
  // The cast is the point of the package: it follows a check.
  return enforceType(value, load(shape, enforce), { ...options }, enforce) as T;
}

/** `enforce`, for a type that has been loaded. `entry` is the function that the user called. */
export function enforceType(value: unknown, type: Type, options: EnforceOptions, entry: unknown): unknown {
  const earlier = armsOf(type).flatMap((arm) => findLayer(value, arm) ?? [])[0];
  // Checks that the object got as part of another have that one's options, and are taken off unless more lie on top.
  const isPart = earlier && earlier.session.root !== earlier.original;
  if (isPart && earlier.standIn) return enforceType(earlier.original, type, options, entry);
  if (isPart && layersOf(value).at(-1) === earlier) {
    undoChanges(earlier);
    layersOf(value).pop();
  } else if (earlier) {
    earlier.session.options = options;
    earlier.session.isIntercepted = !!(options.around ?? earlier.session.observer);
    if (earlier.standIn || !isFunction(value)) return value;
    return earlier.session.follow(value, type, whereOf(earlier.session, type));
  }
  const session = createSession(value, options);
  const where = whereOf(session, type);
  const findings = findMismatches(value, type, "", undefined, excuses);
  if (findings.length && !options.onViolation)
    throw thrownAt(entry, coercionError(value, printType(type), findings, options.label));
  for (const finding of findings) {
    const contract = { ...where, member: memberOf(finding, type), signatures: [], entry };
    report(contract, "implementation", finding.reason === "missing" ? "is incomplete" : "holds a wrong value", finding);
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
    isIntercepted: !!(options.around ?? observer),
    depth: 0,
    hasCallbacks: false,
    standIns: new WeakMap(),
    follow: (each, eachType, where) => follow(session, each, eachType, where),
  };
  return session;
}

function whereOf(session: Session, type: Type): Where {
  return { boundary: new EnforceBoundary(session, type), member: "", provider: "implementation" };
}

/** The member that a finding's path starts with. */
function memberOf({ path }: Finding, type: Type): Key {
  const keys = armsOf(type).flatMap((arm) => (arm.kind === "object" ? arm.members.map(({ key }) => key) : []));
  return keys.find((key) => [".", "["].some((next) => `${path}.`.startsWith(printKey(key) + next))) ?? "";
}
