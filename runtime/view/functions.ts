import { isFunction } from "../check/values.js";
import type { Callable } from "../check/values.js";
import { contractOf } from "../contract/contract.js";
import { arityOf, armsOf } from "../descriptor/type.js";
import type { Member } from "../descriptor/type.js";
import { boundaryOf } from "./boundary.js";
import { callMember, namedMethod } from "./methods.js";
import type { MemberFunction, ViewRecord } from "./record.js";
import { emittedMethods } from "./stubs.js";

/** A function may have members, and so be a view in turn. That recursion is passed in. */
export type AddMembers = (view: object, record: ViewRecord) => object;

/** The checked function for a member that holds `method` now. */
export function memberFunction(
  record: ViewRecord,
  member: Member,
  method: Callable,
  addMembers: AddMembers,
): MemberFunction {
  const emitted = emittedMethods(record);
  const stub = emitted && Object.hasOwn(emitted, member.key) ? emitted[member.key] : undefined;
  const contract = contractOf(boundaryOf(record), member);
  const checked = namedMethod(member.key, (receiver, args) =>
    isFunction(stub) && !made.replaced
      ? Reflect.apply(stub, receiver, args)
      : callMember(record, contract, receiver, args, made.replaced),
  );
  const made: MemberFunction = { checked };
  contract.entry = Object.defineProperty(checked, "length", { value: arityOf(member.type) });
  const type = armsOf(member.type).find((arm) => arm.kind === "object");
  if (type?.members.length) {
    // `util.promisify` and its like look for keys on the function that no declaration names.
    if (type.origin === "library") Object.setPrototypeOf(checked, method);
    addMembers(checked, boundaryOf(record).recordFor(method, type));
  }
  return made;
}
