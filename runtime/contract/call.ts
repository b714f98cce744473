import { printKey } from "../core/print.js";
import type { Signature, Type } from "../core/type.js";
import { isFunction, isObject } from "../core/values.js";
import type { Callable } from "../core/values.js";
import { acceptArguments, crossArguments, OWN } from "./arguments.js";
import { findingsAt, isTrusted, reportCall, throwOrReject } from "./blame.js";
import type { Contract } from "./contract.js";
import { checkResult } from "./result.js";
import { NO_FUNCTION } from "./violation.js";

/** Calls `method`, which `owner` holds under the contract's member. `receiver` is `OWN` unless it was borrowed. */
export function callMethod(
  contract: Contract,
  method: unknown,
  owner: unknown,
  receiver: unknown,
  args: unknown[],
): unknown {
  if (!isFunction(method)) {
    if (isTrusted(contract.boundary, contract.provider))
      throw new TypeError(`${printKey(contract.member)} is not a function`);
    const expected: Type = { kind: "object", members: [], calls: contract.signatures, shallowVerdict: isFunction };
    const findings = findingsAt(contract.boundary, method, expected, printKey(contract.member));
    return reportCall(contract, contract.provider, NO_FUNCTION, findings);
  }
  const self = receiver === OWN ? owner : receiver;
  return checkedRun(contract, receiver, self, args, (passed) => {
    return Reflect.apply(
      method,
      self,
      (contract.member === "then" && contract.boundary.parts.withRejection?.(contract, passed)) || passed,
    );
  });
}

export function call(contract: Contract, target: Callable, receiver: unknown, args: unknown[]): unknown {
  return checkedRun(contract, receiver, receiver, args, (passed) => Reflect.apply(target, receiver, passed));
}

export function construct(contract: Contract, target: Callable, args: unknown[], newTarget: Callable): unknown {
  return checkedRun(contract, OWN, undefined, args, (passed) => Reflect.construct(target, passed, newTarget));
}

/** Checks the arguments, runs the function with `self` for its `this`, and checks its result. */
function checkedRun(
  contract: Contract,
  receiver: unknown,
  self: unknown,
  args: unknown[],
  run: (args: unknown[]) => unknown,
): unknown {
  let signatures: Signature[];
  try {
    signatures = acceptArguments(contract, args, receiver);
  } catch (error) {
    return throwOrReject(contract, error);
  }
  const passed = args.some(isObject) ? crossArguments(contract, signatures, args) : args;
  const { boundary, member, path, provider } = contract;
  const around = path === undefined && provider === "implementation" && boundary.options?.around;
  const result = around ? around({ member, args: passed }, (changed = passed) => run(changed)) : run(passed);
  contract.boundary.parts.checkGuard?.(contract, signatures, self, args, result);
  return checkResult(contract, signatures, result);
}
