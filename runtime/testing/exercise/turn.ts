import type { Contract } from "../../contract/contract.js";
import { mayBeVoid } from "../../core/queries.js";
import type { Type } from "../../core/type.js";
import { LATE, within } from "./isolation.js";
import { isCall } from "./moves.js";
import type { Run } from "./run.js";
import type { Taken } from "./step.js";
import { bounded, HUNG } from "./watchdog.js";

/** "unfit": the step could not be taken. "refused": it threw, rejected, or never ended. */
export type Outcome = "unfit" | "refused" | "answered";

export const UNKNOWN: Type = { kind: "unknown" };

/** A step under way. */
export interface Turn {
  run: Run;
  taken: Taken;
  contract: Contract;
  /** The run has gone on without the step's promise. */
  isPending?: boolean;
}

export function announce({ run, taken }: Turn): void {
  run.taken.push(taken);
  run.session.beforeCall?.(taken.step.move.path, run.print([taken]).join(), () => run.print());
}

// Taken now, since a test may fake it later.
const { now } = Date;

/**
 * Runs `work` under the run's time limit, and gives nothing if it had to be stopped. While `hasTime`
 * holds, most of the limit is left for one more call.
 */
export function guarded<T>(run: Run, work: (hasTime: () => boolean) => T): T | undefined {
  const { timeout, hangs } = run.session;
  const latest = now() + timeout / 10;
  run.isGuarded = true;
  const outcome = bounded(timeout * 0.6, () => work(() => now() < latest));
  run.isGuarded = false;
  if (outcome !== HUNG) {
    if ("error" in outcome) throw outcome.error;
    return outcome.value;
  }
  run.isSpoilt = true;
  const last = run.taken.slice(-1);
  for (const { step } of last) hangs.push({ path: step.move.path, code: run.print(last).join() });
  return undefined;
}

/** Runs the implementation's code. */
export function invoke(turn: Turn, code: () => unknown): { value: unknown } | undefined {
  const { run, taken } = turn;
  if (!run.isGuarded) return guarded(run, () => invoke(turn, code));
  try {
    return { value: code() };
  } catch (error) {
    run.refusal ??= error;
    taken.hasThrown = true;
    return undefined;
  }
}

export function keep({ run, taken: { step }, contract }: Turn, value: unknown, type: Type): void {
  const { move } = step;
  const from = isCall(move)
    ? { owner: contract.boundary.type, member: contract.member, at: "result" }
    : move.target.from;
  // What is declared as `void` may be anything.
  const known = mayBeVoid(type) ? UNKNOWN : type;
  run.keep(step.id, value, { type: known, path: isCall(move) ? `${move.path}()` : move.path, from });
}

/** Waits for `work`, but not twice for a member that keeps it waiting. */
export async function wait(turn: Turn, work: Promise<unknown>): Promise<Outcome> {
  const { run, taken } = turn;
  const { stalled, timeout } = run.session;
  const { path } = taken.step.move;
  const ended = work.then(
    (): Outcome => "answered",
    (error: unknown): Outcome => ((run.refusal ??= error), (taken.hasThrown = !turn.isPending), "refused"),
  );
  const outcome = await within(stalled.has(path) ? 0 : timeout, ended);
  if (outcome !== LATE) return outcome;
  stalled.add(path);
  run.mayHearMore = turn.isPending = true;
  taken.isAwaited = false;
  return "refused";
}
