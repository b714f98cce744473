import { isFunction, isObject } from "../check/values.js";
import type { Callable } from "../check/values.js";
import { printKey } from "../descriptor/print.js";
import type { Type } from "../descriptor/type.js";
import { crossArguments, fittingSignatures, OWN, wrongArgument } from "./arguments.js";
import { firstFinding, reportCall } from "./blame.js";
import { checkResult } from "./result.js";
import { opposite } from "./contract.js";
import type { Contract } from "./contract.js";

/** Calls `method`, which `owner` holds under the contract's member. `receiver` is `OWN` unless it was borrowed. */
export function callMethod(
  contract: Contract,
  method: unknown,
  owner: unknown,
  receiver: unknown,
  args: unknown[],
): unknown {
  if (!isFunction(method)) {
    const expected: Type = { kind: "object", members: [], calls: contract.signatures };
    const finding = firstFinding(method, expected, printKey(contract.member));
    return reportCall(contract, contract.provider, "is no longer a function", finding, []);
  }
  const self = receiver === OWN ? owner : receiver;
  return checkedRun(contract, receiver, args, (passed) => Reflect.apply(method, self, passed));
}

export function call(contract: Contract, target: Callable, receiver: unknown, args: unknown[]): unknown {
  return checkedRun(contract, receiver, args, (passed) => Reflect.apply(target, receiver, passed));
}

export function construct(contract: Contract, target: Callable, args: unknown[], newTarget: Callable): unknown {
  return checkedRun(contract, OWN, args, (passed) => Reflect.construct(target, passed, newTarget));
}

/** Checks the arguments, runs the function, and checks its result. */
function checkedRun(
  contract: Contract,
  receiver: unknown,
  args: unknown[],
  run: (args: unknown[]) => unknown,
): unknown {
  let signatures = fittingSignatures(contract, args, receiver);
  if (!signatures.length) {
    signatures = contract.signatures;
    const finding = wrongArgument(contract, args, receiver);
    const rejection = reportCall(
      contract,
      opposite(contract.provider),
      "was called with a wrong argument",
      finding,
      signatures,
    );
    if (rejection) return rejection;
  }
  const passed = args.some(isObject) ? crossArguments(contract, signatures, args) : args;
  const around =
    contract.path === undefined && contract.provider === "implementation" && contract.boundary.options?.around;
  const result = around
    ? around({ member: contract.member, args: passed }, (changed = passed) => run(changed))
    : run(passed);
  return checkResult(contract, signatures, result);
}
