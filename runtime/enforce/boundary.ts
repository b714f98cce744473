import type { Boundary, CallParts, Contract } from "../contract/contract.js";
import { wrappingOf } from "../contract/wrappers.js";
import type { Side } from "../core/errors.js";
import { armsOf } from "../core/queries.js";
import { findProperty, ownProperty } from "../core/reflect.js";
import type { Key, Skips, Type } from "../core/type.js";
import { isFunction, isObject } from "../core/values.js";
import { noteCallers, reclaim } from "./callers.js";
import { findLayer, layerBehind } from "./layers.js";
import { leadsToCalls, mayHoldFunctions } from "./reach.js";
import { within } from "./session.js";
import type { EnforceOptions, Listener, Session } from "./session.js";

/** An object's data is checked when it is first met, and its getters when they are read. */
export const skips: Skips = (owner, type, { key }) =>
  leadsToCalls(type) && (!!findLayer(owner, type) || !!findProperty(owner, key)?.get);

/** How values cross in `enforce`: as themselves, and those of the implementation get checks in turn. */
export class EnforceBoundary implements Boundary {
  readonly provider = "implementation";
  readonly isInPlace = true;
  readonly type: Type;
  readonly parts: CallParts;
  readonly #session: Session;
  readonly #listener: Listener | undefined;
  /** The object that holds the checked methods. */
  methods: object = {};

  constructor(session: Session, type: Type, listener?: Listener) {
    this.type = type;
    this.parts = session.parts;
    this.#session = session;
    this.#listener = listener;
  }

  get options(): EnforceOptions {
    const { options, observer } = this.#session;
    return observer ? { onViolation: this.#listener ?? ((error) => observer.violation(this.type, error)) } : options;
  }

  skipsFor(type: Type): Skips | undefined {
    return leadsToCalls(type) ? skips : undefined;
  }

  isOwner(value: unknown, type: Type): boolean {
    return isObject(value) && armsOf(type).some((arm) => arm.kind === "object" && !arm.holds && findLayer(value, arm));
  }

  mayExchange(value: unknown): boolean {
    return isObject(value);
  }

  cross(contract: Contract, value: unknown, type: Type, from: Side, path: string): unknown {
    if (!isObject(value)) return value;
    const session = this.#session;
    if (from === "implementation") {
      const wrapping = wrappingOf(value);
      if (wrapping?.recipient) return wrapping.original;
      if (session.depth === 1) reclaim(session, value);
      return session.follow(value, type, {
        boundary: this,
        member: contract.member,
        provider: from,
        ...(path && { path }),
      });
    }
    const layer = layerBehind(value);
    if (layer) return layer.isStored ? value : layer.original;
    if (mayHoldFunctions(type)) noteCallers(session, value);
    return (
      (session.options.callbacks &&
        isFunction(value) &&
        this.parts.wrapCallback?.(contract, value, type, path, session)) ||
      value
    );
  }

  entryOf(member: Key): unknown {
    return ownProperty(this.methods, member)?.value;
  }
}

/** Runs a checked call. One that is observed gets a boundary of its own. */
export function runCall(
  session: Session,
  contract: Contract,
  receiver: unknown,
  run: (contract: Contract) => unknown,
): unknown {
  const { observer } = session;
  if (!observer) return within(session, run, contract);
  return observer.call(contract, receiver, (listener) =>
    within(session, run, { ...contract, boundary: new EnforceBoundary(session, contract.boundary.type, listener) }),
  );
}
