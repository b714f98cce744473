import { OWN } from "../contract/arguments.js";
import { callMethod } from "../contract/call.js";
import { contractOf } from "../contract/contract.js";
import type { Contract } from "../contract/contract.js";
import { arityOf } from "../core/queries.js";
import type { Key, Member } from "../core/type.js";
import { get, peek } from "../core/values.js";
import type { Callable } from "../core/values.js";
import { boundaryOf } from "./boundary.js";
import { lengthOf, withLength } from "./length.js";
import type { ViewRecord } from "./record.js";

/** Calls a view's method on its source. Unless `method` is given, it is looked up anew. */
export function callMember(
  { source, view, type }: ViewRecord,
  contract: Contract,
  receiver: unknown,
  args: unknown[],
  method: unknown = get(source, contract.member),
): unknown {
  // Only a method that declares a `this` of another type can be borrowed with `call`.
  const isBorrowed =
    receiver !== undefined &&
    receiver !== view &&
    contract.signatures.some((each) => each.receiver && each.receiver !== type);
  return callMethod(contract, method, source, isBorrowed ? receiver : OWN, args);
}

/** A function that takes its name from `key` and cannot be constructed, as a method does. */
export function namedMethod(key: Key, run: (receiver: unknown, args: unknown[]) => unknown): Callable {
  const holder = {
    [key](this: unknown, ...args: unknown[]): unknown {
      return run(this, args);
    },
  };
  // The compiler loses the type of a member whose key may be a symbol.
  return get(holder, key) as Callable;
}

export function interpretedMethod(record: ViewRecord, member: Member): Callable {
  const contract = contractOf(boundaryOf(record), member);
  const method = namedMethod(member.key, (receiver, args) => callMember(record, contract, receiver, args));
  contract.entry = method;
  return withLengthOf(method, record, member);
}

/** Gives a view's method the `length` of the source's. */
export function withLengthOf(method: Callable, { source }: ViewRecord, { key, type }: Member): Callable {
  return withLength(method, 0, lengthOf(peek(source, key)) ?? arityOf(type));
}
