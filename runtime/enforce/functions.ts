import { call, construct } from "../contract/call.js";
import { eitherOf } from "../contract/contract.js";
import type { Contract } from "../contract/contract.js";
import type { ObjectType } from "../core/type.js";
import { isObject } from "../core/values.js";
import type { Callable } from "../core/values.js";
import { runCall } from "./boundary.js";
import { originalOf } from "./layers.js";
import type { Session, Where } from "./session.js";
import type { Overrides } from "./stand-in.js";

const ANYTHING = { kind: "any" } as const;

/** The traps that check the calls of a function or class, if its type declares any. */
export function checkedCalls(
  session: Session,
  original: Callable,
  type: ObjectType,
  where: Where,
): Overrides["calls"] | undefined {
  const { calls = [], creates = type.constructs ?? [] } = type;
  if (!calls.length && !creates.length) return undefined;
  const calling: Contract = { ...where, signatures: calls, entry: apply };
  const creating: Contract = { ...where, signatures: creates, entry: create };
  // When `super()` returns, the members that a subclass is yet to set are missing.
  const extending: Contract = { ...creating, signatures: creates.map((each) => ({ ...each, returns: ANYTHING })) };

  function apply(_target: Callable, self: unknown, args: unknown[]): unknown {
    if (!calls.length) return Reflect.apply(original, self, args);
    const receiver = originalOf(self);
    return runCall(session, calling, receiver, (held) => call(held, original, receiver, args));
  }

  function create(_target: Callable, args: unknown[], given: object): object {
    const isSubclass = originalOf(given) !== originalOf(original);
    // Only a function can be `new.target`.
    const newTarget = isSubclass ? (given as Callable) : original;
    const made: unknown = creates.length
      ? runCall(session, isSubclass ? extending : creating, undefined, (held) =>
          construct(held, original, args, newTarget),
        )
      : Reflect.construct(original, args, newTarget);
    if (!isObject(made)) throw new TypeError("`around` must give an object for a call with `new`");
    if (isSubclass && creates.length)
      session.follow(
        made,
        eitherOf(
          creating,
          creates.map(({ returns }) => returns),
        ),
        where,
      );
    return made;
  }

  return { apply, construct: create };
}
