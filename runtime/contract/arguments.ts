import type { Finding } from "../check/findings.js";
import { eachElement } from "../check/rules.js";
import { anyOf } from "../descriptor/type.js";
import type { Element, Member, Signature, Type } from "../descriptor/type.js";
import { admits, findingAt, report } from "./blame.js";
import { opposite, pathIn } from "./contract.js";
import type { Contract } from "./contract.js";
import { contracts } from "./features.js";

/** Stands for a `this` that is the boundary's owner, and so needs no check. */
export const OWN = /* @__PURE__ */ Symbol();

function contenders(contract: Contract, args: unknown[]): Signature[] {
  return contracts.contenders?.(contract, args) ?? contract.signatures;
}

/** The signatures that the arguments fit. */
export function fittingSignatures(contract: Contract, args: unknown[], receiver: unknown): Signature[] {
  const fits = (value: unknown, type: Type): boolean => admits(contract.boundary, value, type);
  const fitting = contenders(contract, args).filter(
    (signature) =>
      eachElement(args, signature.parameters, fits) &&
      (!signature.receiver || receiver === OWN || fits(receiver, signature.receiver)),
  );
  return fitting.length ? fitting : (contracts.errorFirstSignatures?.(contract, args) ?? []);
}

/** The signatures to hold the result to. Arguments that fit none are reported. */
export function acceptArguments(contract: Contract, args: unknown[], receiver: unknown): Signature[] {
  const fitting = fittingSignatures(contract, args, receiver);
  if (fitting.length) return fitting;
  const all = contract.signatures.map((each) => contracts.instanceFor?.(each, args) ?? each);
  const finding = wrongArgument(contract, args, receiver);
  report(contract, opposite(contract.provider), "was called with a wrong argument", finding, all);
  return all;
}

function pathOf(contract: Contract, parameters: Element[], parameter: Element | Member, at?: PropertyKey): string {
  const path = pathIn(contract, ("name" in parameter && parameter.name) || "");
  return "rest" in parameter && typeof at === "number" ? `${path}[${at - parameters.indexOf(parameter)}]` : path;
}

/** The fault under the overload that the arguments follow furthest. */
function wrongArgument(contract: Contract, args: unknown[], receiver: unknown): Finding {
  const faults = contenders(contract, args).map(({ parameters, receiver: wanted = { kind: "any" } }) => {
    const fault = { value: receiver, type: wanted, path: pathIn(contract, "this"), passed: 0 };
    eachElement(args, parameters, (value, type, at, parameter) => {
      if (admits(contract.boundary, value, type)) return ++fault.passed > 0;
      if (parameter) Object.assign(fault, { value, type, path: pathOf(contract, parameters, parameter, at) });
      return false;
    });
    return fault;
  });
  const best = faults.reduce((a, b) => (b.passed > a.passed ? b : a));
  const peers = faults.filter(({ passed, value }) => passed === best.passed && Object.is(value, best.value));
  return findingAt(contract.boundary, best.value, anyOf(peers.map(({ type }) => type)), best.path);
}

export function crossArguments(contract: Contract, signatures: Signature[], args: unknown[]): unknown[] {
  const from = opposite(contract.provider);
  return args.map((arg, position) => {
    if (!contract.boundary.mayExchange(arg)) return arg;
    const types: Type[] = [];
    let path = "";
    for (const { parameters } of signatures) {
      eachElement(args, parameters, (_value, type, at, parameter) => {
        if (at !== position || !parameter) return true;
        types.push(type);
        path ||= pathOf(contract, parameters, parameter, at);
        return false;
      });
    }
    return contract.boundary.cross(contract, arg, anyOf(types), from, path);
  });
}
