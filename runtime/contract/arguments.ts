import { MOST_MISMATCHES } from "../core/findings.js";
import type { Finding } from "../core/findings.js";
import { eachElement } from "../core/fits.js";
import type { Element, Member, Signature, Type } from "../core/type.js";
import { findingsAt, fitsAt, isTrusted, report } from "./blame.js";
import { eitherOf, opposite, pathIn } from "./contract.js";
import type { Contract, WrongArgument } from "./contract.js";
import { WRONG_ARGUMENT } from "./violation.js";

/** Stands for a `this` that is the boundary's owner, and so needs no check. */
export const OWN = /* @__PURE__ */ Symbol();

function contenders(contract: Contract, args: unknown[]): Signature[] {
  return contract.boundary.parts.contenders?.(contract, args) ?? contract.signatures;
}

/** The signatures that the arguments fit. A trusted party's are read only to choose among overloads. */
export function fittingSignatures(contract: Contract, args: unknown[], receiver: unknown): Signature[] {
  const { boundary, provider } = contract;
  const signatures = contenders(contract, args);
  if (signatures.length < 2 && isTrusted(boundary, opposite(provider))) return signatures;
  const fits = (value: unknown, type: Type): boolean => fitsAt(boundary, value, type);
  const fitting = signatures.filter(
    (signature) =>
      eachElement(args, signature.parameters, fits) &&
      (!signature.receiver || receiver === OWN || fits(receiver, signature.receiver)),
  );
  return fitting.length ? fitting : (contract.boundary.parts.errorFirstSignatures?.(contract, args) ?? []);
}

/** The signatures to hold the result to. Arguments that fit none are reported. */
export function acceptArguments(contract: Contract, args: unknown[], receiver: unknown): Signature[] {
  const fitting = fittingSignatures(contract, args, receiver);
  if (fitting.length) return fitting;
  const all = contract.signatures.map((each) => contract.boundary.parts.instanceFor?.(each, args) ?? each);
  const caller = opposite(contract.provider);
  if (!isTrusted(contract.boundary, caller))
    report(contract, caller, WRONG_ARGUMENT, wrongArguments(contract, args, receiver), all);
  return all;
}

function pathOf(contract: Contract, parameters: Element[], parameter: Element | Member, at?: PropertyKey): string {
  const path = pathIn(contract, ("name" in parameter && parameter.name) || "");
  return "rest" in parameter && typeof at === "number" ? `${path}[${at - parameters.indexOf(parameter)}]` : path;
}

function wrongUnder(contract: Contract, signature: Signature, args: unknown[], receiver: unknown): WrongArgument[] {
  const wrong: WrongArgument[] = [];
  let position = 0;
  eachElement(args, signature.parameters, (value, type, at, parameter) => {
    if (parameter && !fitsAt(contract.boundary, value, type))
      wrong.push({ value, type, path: pathOf(contract, signature.parameters, parameter, at), position });
    position++;
    return wrong.length < MOST_MISMATCHES;
  });
  const type = signature.receiver ?? { kind: "any" };
  const isWrongThis = !wrong.length || (receiver !== OWN && !fitsAt(contract.boundary, receiver, type));
  return isWrongThis ? [...wrong, { value: receiver, type, path: pathIn(contract, "this"), position }] : wrong;
}

function wrongArguments(contract: Contract, args: unknown[], receiver: unknown): Finding[] {
  const { boundary } = contract;
  const faults = contenders(contract, args).map((signature) => wrongUnder(contract, signature, args, receiver));
  const nearest = boundary.parts.nearestFaults?.(faults) ?? faults.flat();
  return nearest.flatMap(({ value, type, path }) => findingsAt(boundary, value, type, path));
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
    return contract.boundary.cross(contract, arg, eitherOf(contract, types), from, path);
  });
}
