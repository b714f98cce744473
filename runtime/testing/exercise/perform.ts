import type { Run } from "./run.js";
import type { Step } from "./step.js";
import { take } from "./take.js";
import { guarded } from "./turn.js";
import type { Outcome } from "./turn.js";

/** Steps that are made up one by one. It is told how each went. */
export type Plan = Iterator<Step, unknown, Outcome>;

/**
 * Takes the steps of a plan until it, or the run, ends. A time limit costs a thread, so one covers as
 * many steps as can be taken without waiting.
 */
export async function perform(run: Run, plan: Plan): Promise<void> {
  let outcome: Outcome = "unfit";
  const stretch = (hasTime: () => boolean): Promise<Outcome> | Outcome | undefined => {
    do {
      const next = plan.next(outcome);
      if (next.done || run.hasEnded) return undefined;
      const taken = take(run, next.value);
      if (typeof taken !== "string") return taken;
      outcome = taken;
    } while (hasTime());
    return outcome;
  };
  for (let last; (last = await guarded(run, stretch));) outcome = last;
  run.isOver = true;
}
