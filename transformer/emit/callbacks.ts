import { armsOf, awaitedOf, fitsAnything, isMethod, signaturesOf } from "../../runtime/core/queries.js";
import type { Element, Type } from "../../runtime/core/type.js";
import { isScalar } from "./predicates.js";
import type { Predicates } from "./predicates.js";

/** Whether an argument can be nothing but a function with one type. */
export function isCallback({ type, rest }: Element): boolean {
  return !rest && type.kind === "object" && !type.loose && !type.members.length && !type.indexes && isMethod({ type });
}

/** A callback's fast path, as the fields of its type. */
export function emitCallback(type: Type, predicates: Predicates): Record<string, string> {
  const [signature, second] = signaturesOf(type);
  if (
    !signature ||
    second ||
    (signature.receiver ?? signature.guard ?? signature.keyed) ||
    !isCallback({ type }) ||
    signature.parameters.some(({ rest }) => rest)
  )
    return {};
  const { parameters, returns } = signature;
  // Surplus arguments are usual here, as in `map`, and pass as they are unless they are functions.
  const conditions = parameters.map(
    ({ type, optional }, at) => `(r=a[${at}],${optional ? "r===void 0||" : ""}${passesAsIs(type, "r", predicates)})`,
  );
  const surplus = `for(var r,i=${parameters.length};i<a.length;i++)if(typeof a[i]==="function")return false;`;
  const gives =
    returns.kind === "void" ? "true" : armsOf(returns).some(awaitedOf) ? "false" : passesAsIs(returns, "r", predicates);
  return {
    takes: `function(a){${surplus}return ${conditions.join("&&") || "true"}}`,
    gives: `function(r){return ${gives}}`,
  };
}

/** A function may need its stand-in, whatever type it is passed as. */
export function passesAsIs(type: Type, v: string, predicates: Predicates): string {
  if (isScalar(type)) return predicates.check(type, v);
  return `typeof ${v}!=="function"${fitsAnything(type) ? "" : `&&${predicates.check(type, v)}`}`;
}

/** Sets `y`. A predicate throws where it cannot tell, and so does a getter. */
export function guarded(statement: string, types: Type[]): string {
  return types.every(isScalar) ? `${statement};` : `try{${statement}}catch{y=false}`;
}
