import { fits } from "../core/fits.js";
import { armsOf, fitsAnything, isErrorType } from "../core/type.js";
import type { Element, Signature } from "../core/type.js";
import type { Contract } from "./contract.js";

// Which signatures a call is judged by.

const CASES = /* @__PURE__ */ Symbol();

type Keyed = NonNullable<Signature["keyed"]> & { [CASES]?: Map<unknown, Signature> };

/** A generic signature's instance for the key among the arguments, if it has one. */
export function instanceFor(signature: Signature, args: ArrayLike<unknown>): Signature {
  const keyed: Keyed | undefined = signature.keyed;
  if (!keyed) return signature;
  keyed[CASES] ??= new Map(keyed.cases.flatMap((each) => each.values.map((value) => [value, each.signature])));
  const instance = keyed[CASES].get(args[keyed.index]);
  return instance ? instanceFor(instance, args) : signature;
}

export function instancesFor({ signatures }: Contract, args: unknown[]): Signature[] {
  return signatures.some(({ keyed }) => keyed) ? signatures.map((each) => instanceFor(each, args)) : signatures;
}

/**
 * Surplus arguments are harmless, but a short overload must not excuse a wrong argument that a long
 * one has a parameter for. That rule yields to callbacks, and to `list.map(object.method)`.
 */
export function contenders(contract: Contract, args: unknown[]): Signature[] {
  const signatures = instancesFor(contract, args);
  if (signatures.length < 2 || contract.path) return signatures;
  const [item, index, list] = args;
  if (Array.isArray(list) && typeof index === "number" && list[index] === item) return signatures;
  const roomy = signatures.filter(
    ({ parameters }) =>
      parameters.some(({ rest }) => rest) || args.slice(parameters.length).every((arg) => arg === undefined),
  );
  return roomy.length ? roomy : signatures;
}

/** The signatures under which a call is a callback's being given an error alone, whatever else they declare. */
export function errorFirstSignatures(contract: Contract, args: unknown[]): Signature[] {
  const [error, ...others] = args;
  const isCallback = contract.path !== undefined || contract.member === "";
  if (!isCallback || !error || others.some((arg) => arg != null)) return [];
  return contract.signatures.filter(({ parameters: [first] }) => first && takesError(first) && fits(error, first.type));
}

function takesError({ name = "", type, rest }: Element): boolean {
  // Where the type does not tell, the name does: `(err: any, rows: Row[]) => void`.
  const mayBeAbsent = armsOf(type).some((arm) => fitsAnything(arm) || arm.loose || /^(null|undefined)$/.test(arm.kind));
  return !rest && (armsOf(type).some(isErrorType) || (mayBeAbsent && /^_?(e|err|error)$/i.test(name)));
}
