import { joinParts } from "../contract/contract.js";
import { everyCallPart } from "../contract/every-part.js";
import { optionsIn } from "../core/shape.js";
import type { FirstArgument, Shape, ShapeFor } from "../core/shape.js";
import type { Type } from "../core/type.js";
import { load } from "../tables/load.js";
import { containers } from "./containers.js";
import type { EnforceOptions, EnforceParts, Observer } from "./session.js";
import { createSession, enforceType, whereOf } from "./start.js";

const EVERY_PART: EnforceParts = /* @__PURE__ */ joinParts<EnforceParts>([everyCallPart, containers]);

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
  return enforceType(value, load(shape ?? options, enforce), EVERY_PART, { ...optionsIn(options) }, enforce) as T;
}

/** Puts checks on a value as `enforce` does, for an observer to hear of. The value's own data is not looked at. */
export function observe(value: unknown, type: Type, observer: Observer): unknown {
  const session = createSession(value, EVERY_PART, {}, observer);
  return session.follow(value, type, whereOf(session, type));
}
