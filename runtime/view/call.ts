import { get, isFunction, isObject } from "../check/values.js";
import type { Callable } from "../check/values.js";
import { printKey } from "../descriptor/print.js";
import { crossArguments, fittingSignatures, OWN, wrongArgument } from "./arguments.js";
import { firstFinding, reportCall } from "./blame.js";
import { checkResult } from "./result.js";
import { opposite } from "./state.js";
import type { Site } from "./state.js";

/** Calls a view's method on its source, looking it up anew. */
export function callMethod(site: Site, receiver: unknown, args: unknown[]): unknown {
  const { source, view, pinned, type } = site.state;
  const method = pinned ?? get(source, site.member);
  if (!isFunction(method)) {
    const finding = firstFinding(
      method,
      { kind: "object", members: [], calls: site.signatures },
      printKey(site.member),
    );
    return reportCall(site, site.provider, "is no longer a function", finding, []);
  }
  // Only a method that declares a `this` of another type can be borrowed with `call`.
  const isBorrowed =
    receiver !== undefined &&
    receiver !== view &&
    site.signatures.some((each) => each.receiver && each.receiver !== type);
  if (isBorrowed) return call(site, method, receiver, args);
  return checkedRun(site, OWN, args, (passed) => Reflect.apply(method, source, passed));
}

export function call(site: Site, target: Callable, receiver: unknown, args: unknown[]): unknown {
  return checkedRun(site, receiver, args, (passed) => Reflect.apply(target, receiver, passed));
}

export function construct(site: Site, target: Callable, args: unknown[], newTarget: Callable): unknown {
  return checkedRun(site, OWN, args, (passed) => Reflect.construct(target, passed, newTarget));
}

/** Checks the arguments, runs the function, and checks its result. */
function checkedRun(site: Site, receiver: unknown, args: unknown[], run: (args: unknown[]) => unknown): unknown {
  let signatures = fittingSignatures(site, args, receiver);
  if (!signatures.length) {
    signatures = site.signatures;
    const finding = wrongArgument(site, args, receiver);
    const rejection = reportCall(
      site,
      opposite(site.provider),
      "was called with a wrong argument",
      finding,
      signatures,
    );
    if (rejection) return rejection;
  }
  const passed = args.some(isObject) ? crossArguments(site, signatures, args) : args;
  const around = site.path === undefined && site.provider === "implementation" && site.state.options?.around;
  const result = around
    ? around({ member: site.member, args: passed }, (changed = passed) => run(changed))
    : run(passed);
  return checkResult(site, signatures, result);
}
