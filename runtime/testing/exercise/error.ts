import { isInstance } from "../../core/errors.js";
import type { ContractError } from "../../core/errors.js";

/** A breach of the interface, with the code that repeats it. */
export interface Fault {
  /** The member, as `skip` takes it. */
  path: string;
  steps: string[];
  cause: ContractError;
}

/**
 * `exercise` found calls after which the implementation breaks its interface.
 *
 * @example
 * if (error instanceof ExerciseError) console.log(error.steps.join("\n"));
 */
export class ExerciseError extends Error {
  override name = "ExerciseError";
  /** Replays the finding, as the option `seed`. */
  readonly seed: number;
  /** The shortest sequence found, a line of code for each call: `subject.pop()`. */
  readonly steps: readonly string[];
  declare readonly cause: ContractError;

  constructor(seed: number, steps: readonly string[], cause: ContractError) {
    const lines = steps.map((step) => `\n    ${step}`).join("");
    super(`${cause.message}\n  steps:${lines}\n  replay with { seed: ${seed} }`, { cause });
    this.seed = seed;
    this.steps = steps;
  }

  /** @internal */
  get "~quacksError"(): string {
    return "ExerciseError";
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(this, value);
  }
}
