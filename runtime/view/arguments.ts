import type { Finding } from "../check/findings.js";
import { fits } from "../check/fits.js";
import { eachElement } from "../check/rules.js";
import { isFunction, isObject } from "../check/values.js";
import { anyOf } from "../descriptor/type.js";
import type { Element, Member, Signature, Type } from "../descriptor/type.js";
import { firstFinding, pathIn } from "./blame.js";
import { cross } from "./cross.js";
import { opposite } from "./state.js";
import type { Site } from "./state.js";

/** Stands for a `this` that is the view's own source, and so needs no check. */
export const OWN = /* @__PURE__ */ Symbol();

/** The signatures that the arguments fit. */
export function fittingSignatures(site: Site, args: unknown[], receiver: unknown): Signature[] {
  return contenders(site, args).filter(
    (signature) => eachElement(args, signature.parameters, fits) && receiverFits(signature, receiver),
  );
}

function receiverFits(signature: Signature, receiver: unknown): boolean {
  return !signature.receiver || receiver === OWN || fits(receiver, signature.receiver);
}

/**
 * Surplus arguments are harmless, but a short overload must not excuse a wrong argument that a long
 * one has a parameter for. That rule yields to callbacks, and to `list.map(view.method)`.
 */
function contenders({ signatures, path }: Site, args: unknown[]): Signature[] {
  if (signatures.length < 2 || path) return signatures;
  const [item, index, list] = args;
  if (Array.isArray(list) && typeof index === "number" && list[index] === item) return signatures;
  const roomy = signatures.filter(
    ({ parameters }) =>
      parameters.some(({ rest }) => rest) || args.slice(parameters.length).every((arg) => arg === undefined),
  );
  return roomy.length ? roomy : signatures;
}

function pathOf(site: Site, parameters: Element[], parameter: Element | Member, at?: PropertyKey): string {
  const path = pathIn(site, ("name" in parameter && parameter.name) || "");
  return "rest" in parameter && typeof at === "number" ? `${path}[${at - parameters.indexOf(parameter)}]` : path;
}

/** The fault under the overload that the arguments follow furthest. */
export function wrongArgument(site: Site, args: unknown[], receiver: unknown): Finding {
  const faults = contenders(site, args).map(({ parameters, receiver: wanted = { kind: "any" } }) => {
    const fault = { value: receiver, type: wanted, path: pathIn(site, "this"), passed: 0 };
    eachElement(args, parameters, (value, type, at, parameter) => {
      if (fits(value, type)) return ++fault.passed > 0;
      if (parameter) Object.assign(fault, { value, type, path: pathOf(site, parameters, parameter, at) });
      return false;
    });
    return fault;
  });
  const best = faults.reduce((a, b) => (b.passed > a.passed ? b : a));
  const peers = faults.filter(({ passed, value }) => passed === best.passed && Object.is(value, best.value));
  return firstFinding(best.value, anyOf(peers.map(({ type }) => type)), best.path);
}

export function crossArguments(site: Site, signatures: Signature[], args: unknown[]): unknown[] {
  const from = opposite(site.provider);
  const isDeep = site.state.options?.deep;
  return args.map((arg, position) => {
    // Nothing else is ever exchanged, save the source on its way to a callback.
    if (!(isFunction(arg) || arg === site.state.original || (isDeep && isObject(arg)))) return arg;
    const types: Type[] = [];
    let path = "";
    for (const { parameters } of signatures) {
      eachElement(args, parameters, (_value, type, at, parameter) => {
        if (at !== position || !parameter) return true;
        types.push(type);
        path ||= pathOf(site, parameters, parameter, at);
        return false;
      });
    }
    return cross(site, arg, anyOf(types), from, path);
  });
}
