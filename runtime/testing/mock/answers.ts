import { fittingSignatures, OWN } from "../../contract/arguments.js";
import type { Contract } from "../../contract/contract.js";
import { eachElement, fits } from "../../core/fits.js";
import { armsOf, signaturesOf } from "../../core/queries.js";
import type { ObjectType, Signature, Type } from "../../core/type.js";
import { isFunction, isObject } from "../../core/values.js";
import { fill, notGiven } from "./missing.js";
import type { Place } from "./place.js";

export type Answer = (contract: Contract, receiver: unknown, args: unknown[]) => unknown;

/** What a function that was not given does. */
export function defaultAnswer(type: ObjectType, place: Place): Answer {
  const { missing } = place.settings;
  const kept = new Map<string, Map<Type, object>>();
  const ofResult: Place = { ...place, path: `${place.path}()`, lineage: [], holder: undefined };
  let turn = 0;
  return (contract, receiver, args) => {
    const signature = overloadFor(contract, args);
    if (!signature || missing === "throw" || signature.returns.kind === "never")
      throw notGiven(place, type, contract.entry);
    const { guard, parameters, returns } = signature;
    // A sampled yes could be a lie.
    if (guard?.type && !guard.asserts)
      return missing === "sample" && fits(guard.index === undefined ? receiver : args[guard.index], guard.type);
    const [resolve] = args;
    // `await` waits until a thenable calls back.
    if (contract.member === "then" && isFunction(resolve) && parameters[0]) {
      const awaited = signaturesOf(parameters[0].type)[0]?.parameters[0]?.type;
      const isThenable = awaited?.kind === "object" && awaited.members.some(({ key }) => key === "then");
      return Promise.resolve(awaited && !isThenable ? fill(awaited, ofResult, kept, turn++) : undefined).then(resolve);
    }
    return fill(returns, ofResult, kept, turn++);
  };
}

/** `"utf8"` also fits an object whose members are all optional, but the compiler takes the overload that names it. */
function overloadFor(contract: Contract, args: unknown[]): Signature | undefined {
  const fitting = fittingSignatures(contract, args, OWN);
  const isNamed = (value: unknown, type: Type): boolean =>
    isObject(value) || armsOf(type).some((arm) => arm.kind !== "object" && fits(value, arm));
  return fitting.find(({ parameters }) => eachElement(args, parameters, isNamed)) ?? fitting[0];
}
