import { contractOf } from "../contract/contract.js";
import { callQuickly } from "../contract/quick.js";
import { arityOf, armsOf, isMethod } from "../core/queries.js";
import { has } from "../core/reflect.js";
import type { Member } from "../core/type.js";
import { boxed, get, isFunction, peek } from "../core/values.js";
import type { Callable } from "../core/values.js";
import { signaturesFor } from "../kinds/arms.js";
import { boundaryOf } from "./boundary.js";
import { lengthOf } from "./length.js";
import { callMember, namedMethod } from "./methods.js";
import type { AddMembers, MemberFunction, ViewRecord } from "./record.js";
import { emittedCall } from "./stubs.js";

export function isChecked(value: Callable, member: Member): boolean {
  return isMethod(member) || signaturesFor(value, member.type).length > 0;
}

/** The checked function for a member that holds `method` now. */
export function memberFunction(
  record: ViewRecord,
  member: Member,
  method: Callable,
  addMembers: AddMembers,
): MemberFunction {
  const boundary = boundaryOf(record);
  const contract = contractOf(boundary, member);
  // In `Hook | { handler: Hook }`, the function is held to the arm that it fits.
  if (!contract.signatures.length) contract.signatures = signaturesFor(method, member.type);
  const place = record.type.members.indexOf(member);
  const emitted = place < 0 ? undefined : emittedCall(record, place);
  const { key } = member;
  const isQuick = !!member.type.takes && key !== "then" && !record.options?.around;
  const checked = namedMethod(key, (receiver, args) => {
    if (emitted && !made.replaced) return emitted(record, receiver, args);
    // An index signature's entries have no stubs.
    const current = made.replaced ?? get(record.source, key);
    return isQuick && isFunction(current)
      ? callQuickly(contract, member.type, current, record.source, args)
      : callMember(record, contract, receiver, args, current);
  });
  const made: MemberFunction = { checked };
  contract.entry = checked;
  mirror(checked, arityOf(member.type), () => {
    const current = made.replaced ?? peek(record.source, member.key);
    return isFunction(current) ? current : method;
  });
  const type = armsOf(member.type).find((arm) => arm.kind === "object" && arm.calls);
  if (type?.kind === "object" && type.members.length) addMembers(checked, boundary.recordFor(method, type));
  return made;
}

/**
 * Lets `checked` show what the function behind it has and no declaration names: its length and text,
 * a mock's record, the keys that `util.promisify` looks for. A Proxy as the prototype leaves calls alone.
 */
function mirror(checked: Callable, arity: number, current: () => Callable): void {
  const read = (key: string | symbol): unknown => {
    if (key === "length") return lengthOf(current()) ?? arity;
    if (key === "toString") return () => textOf(current());
    // `call`, `apply` and `bind` must go through the checks, and a client's Proxy would take them for routes.
    return get(key in Function.prototype ? Function.prototype : current(), key);
  };
  const prototype = new Proxy(boxed(Object.create(Function.prototype)), {
    get: (_target, key) => read(key),
    has: (_target, key) => key in Function.prototype || has(current(), key),
    set: (_target, key, value) => Reflect.set(current(), key, value),
  });
  Reflect.deleteProperty(checked, "length");
  Object.setPrototypeOf(checked, prototype);
}

function textOf(method: Callable): string {
  const text = has(method, "toString") && method.toString();
  return typeof text === "string" ? text : Function.prototype.toString.call(method);
}
