import { fittingSignatures } from "../../contract/arguments.js";
import type { Contract } from "../../contract/contract.js";
import { instancesFor } from "../../contract/overloads.js";
import { shallowVerdict } from "../../core/fits.js";
import { attempt } from "../../core/reflect.js";
import type { Signature } from "../../core/type.js";
import type { Scene } from "../arbitrary/recipe.js";
import { judgeCallback } from "./judge.js";
import type { Run } from "./run.js";
import type { Step } from "./step.js";

/** A function that always gives one answer may keep a loop going. */
const MOST_CALLBACKS = 2000;

export interface Passed {
  args: unknown[];
  signatures: Signature[];
}

/** The arguments of a step, unless they are no longer right: shrinking, or the implementation, may have changed them. */
export function makeArguments(run: Run, step: Step, contract: Contract, receiver: unknown): Passed | undefined {
  const primitives: unknown[] = [];
  let callbacks = 0;
  const scene: Scene = {
    ...run.scene,
    swap(value) {
      primitives.push(run.scene.swap?.(value));
      return primitives.at(-1);
    },
    onCall(type, args, path) {
      if (++callbacks > MOST_CALLBACKS) {
        run.isSpoilt = true;
        throw new RangeError("A generated function was called too often.");
      }
      judgeCallback(contract, type, args, path);
    },
  };
  const make = (): unknown[] =>
    step.args.value.map((recipe, at) =>
      recipe.make({ ...scene, path: (step.parameters[at] ?? step.parameters.at(-1))?.name ?? `arg${at}` }),
    );
  const args = attempt(make, undefined);
  const signatures = args ? fittingSignatures(contract, args, receiver) : [];
  if (!args || !signatures.length || evadesOverload(contract, args, signatures)) return undefined;
  if (!isTameEnough(run, step, primitives)) return undefined;
  run.primitives.push(...primitives);
  return { args, signatures };
}

/** `emit("data", 1)` fits `emit(name: string, ...args: any[])`, but is wrong if "data" has an overload of its own. */
function evadesOverload(contract: Contract, args: unknown[], fitting: Signature[]): boolean {
  const namesIt = ({ parameters: [first] }: Signature): boolean =>
    first?.type.kind === "literal" && !!shallowVerdict(args[0], first.type);
  return instancesFor(contract, args).some(namesIt) && !fitting.some(namesIt);
}

/** A member that has hung gets no more of the usual causes. */
function isTameEnough({ session }: Run, { move }: Step, primitives: unknown[]): boolean {
  const hangs = session.hangs.filter(({ path }) => path === move.path).length;
  const isTame = (value: unknown): boolean =>
    typeof value === "number" ? Number.isInteger(value) && value > 0 && value < 10 : value !== "";
  return !hangs || (hangs === 1 && primitives.every(isTame));
}
