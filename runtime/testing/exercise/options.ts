import { kindOf } from "../../core/received.js";
import { thrownAt } from "../../core/errors.js";

export interface ExerciseOptions {
  seed?: number | undefined;
  /** How many sequences of calls to try. The default is 100. */
  runs?: number | undefined;
  /** Members never to call, by name or path: "close", "users.remove". */
  skip?: readonly string[] | undefined;
  /** Milliseconds to wait for one promise. The default is 1,000. */
  timeout?: number | undefined;
}

/** The longest delay that a timer takes. */
const LONGEST = 2 ** 31 - 1;

export function assertUsable(
  create: unknown,
  { runs = 1, skip = [], timeout = 1 }: ExerciseOptions,
  entry: unknown,
): void {
  const refuse = (rule: string, value: unknown): never => {
    throw thrownAt(entry, new TypeError(`${rule}, and is ${typeof value === "number" ? value : kindOf(value)}.`));
  };
  if (typeof create !== "function")
    refuse("The first argument of exercise must be a function that makes a subject, as in () => new Cache()", create);
  if (!Number.isInteger(runs) || runs < 1) refuse("The option runs must be a whole number above 0", runs);
  if (typeof timeout !== "number" || !(timeout > 0 && timeout <= LONGEST))
    refuse(`The option timeout must be a number of milliseconds from 1 to ${LONGEST}`, timeout);
  if (!Array.isArray(skip) || !skip.every((each) => typeof each === "string"))
    refuse('The option skip must be a list of names, such as ["close"]', skip);
}
