import { fits } from "../core/fits.js";
import { armsOf, fitsAnything, isErrorType } from "../core/queries.js";
import type { Element, Signature } from "../core/type.js";
import type { Contract } from "./contract.js";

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
