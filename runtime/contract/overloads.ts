import { shallowVerdict } from "../core/fits.js";
import type { Signature } from "../core/type.js";
import { highest } from "../kinds/likeness.js";
import { anyOf } from "../kinds/union.js";
import type { CallParts, Contract, WrongArgument } from "./contract.js";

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
function contenders(contract: Contract, args: unknown[]): Signature[] {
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

/** Of the wrong arguments under each overload, those under the overloads that the call follows furthest. */
function nearestFaults(faults: WrongArgument[][]): WrongArgument[] {
  const progress = ([first]: WrongArgument[]): number => first?.position ?? 0;
  const peers = highest(highest(faults, progress), (each) => -each.length);
  // The parameter's name comes from an overload that takes this kind of value, if there is one.
  const best = peers.find(([first]) => first && shallowVerdict(first.value, first.type) !== false) ?? peers[0] ?? [];
  return best.flatMap((fault) => {
    const { value, position } = fault;
    const rivals = peers.map((each) => each.find((one) => one.position === position && Object.is(one.value, value)));
    // A later argument that one of these overloads takes is not known to be wrong.
    if (position > progress(best) && rivals.includes(undefined)) return [];
    return { ...fault, type: anyOf(rivals.flatMap((rival) => rival?.type ?? [])) };
  });
}

/** For a function with several signatures, or with a key that chooses among the instances of one. */
export const overloads: CallParts = { contenders, instanceFor, nearestFaults, anyOf };
