import { fits } from "../../check/fits.js";
import { isFunction } from "../../check/values.js";
import { fittingSignatures, OWN } from "../../contract/arguments.js";
import type { Contract } from "../../contract/contract.js";
import { signaturesOf } from "../../descriptor/type.js";
import type { ObjectType, Type } from "../../descriptor/type.js";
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
    const [signature] = fittingSignatures(contract, args, OWN);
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
