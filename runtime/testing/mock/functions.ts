import { call, construct } from "../../contract/call.js";
import type { Contract } from "../../contract/contract.js";
import { printKey } from "../../core/print.js";
import { arityOf } from "../../core/queries.js";
import { boxed, get, isFunction } from "../../core/values.js";
import type { Callable } from "../../core/values.js";
import { defaultAnswer } from "./answers.js";
import type { MockBoundary } from "./boundary.js";
import { signaturesIn } from "./kinds.js";
import type { Place } from "./place.js";
import { createSpy, isSpy, rearm } from "./runners.js";

/** A function of a mock, before its Proxy. The checks lie outside the runner's spy, so they see whatever it is told to return. */
export interface MockFunction {
  target: Callable;
  traps: Pick<ProxyHandler<Callable>, "apply" | "construct">;
  calls: unknown[][];
}

export function mockFunction(own: MockBoundary, given: unknown, place: Place): MockFunction {
  const { type } = own;
  const { boundary, key: member } = place.holder ?? { boundary: own, key: "" };
  const common = { boundary, member, provider: boundary.provider } as const;
  const calling: Contract = { ...common, signatures: signaturesIn(type, false), entry: apply };
  const creating: Contract = { ...common, signatures: signaturesIn(type, true), entry: create };
  const answer = defaultAnswer(type, { ...place, owner: boundary });
  const calls: unknown[][] = [];
  /** Jest does not pass `new.target` on to an implementation. */
  let isNew = false;

  function implementation(this: unknown, ...args: unknown[]): unknown {
    if (!isFunction(given)) return answer(isNew ? creating : calling, this, args);
    return isNew ? Reflect.construct(given, args) : Reflect.apply(given, this, args);
  }
  Object.defineProperties(implementation, {
    name: { value: member === "" ? (type.name ?? "mock") : printKey(member) },
    length: { value: isFunction(given) ? given.length : Math.max(0, arityOf(type)) },
  });

  const { spy } = place.settings;
  const target = isFunction(given) && isSpy(given) ? given : spy ? createSpy(spy, implementation) : implementation;
  const prototype = isFunction(given) && type.constructs && get(given, "prototype");
  if (prototype) Reflect.set(target, "prototype", prototype);

  function run(this: unknown, ...args: unknown[]): unknown {
    // The compiler types `new.target` as this function, though `undefined` arrives too.
    isNew = !!(new.target as Callable | undefined);
    calls.push(args);
    if (target !== given) rearm(target, implementation);
    return isNew ? Reflect.construct(target, args) : Reflect.apply(target, place.self?.() ?? this, args);
  }

  function apply(_target: Callable, receiver: unknown, args: unknown[]): unknown {
    return call(calling, run, receiver, args);
  }

  function create(_target: Callable, args: unknown[]): object {
    return boxed(construct(creating, run, args, run));
  }

  return { target, traps: { apply, construct: create }, calls };
}
