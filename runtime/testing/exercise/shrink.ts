import { sameType } from "../../core/equal.js";
import { simplerThan } from "../arbitrary/combinators.js";
import { perform } from "./perform.js";
import { startRun } from "./run.js";
import type { Breach, Run } from "./run.js";
import { within } from "./isolation.js";
import type { Step } from "./step.js";

/** How long a callback or a promise is given after the last step. */
export const LINGER = 50;

const MOST_REPLAYS = 1500;
const MOST_LATE_REPLAYS = 80;

interface Script {
  steps: Step[];
  swaps: ReadonlyMap<unknown, unknown>;
}

/** A function that was passed to two members answers to the first, though the second may be the one at fault. */
function isSameFault(first: Breach, { breach, session }: Run): boolean {
  if (!breach) return false;
  const { path } = breach.step.move;
  if (path === first.step.move.path) return true;
  const isDelayed = ({ step, taken }: Breach): boolean => taken.at(-1)?.step !== step;
  return isDelayed(first) && isDelayed(breach) && !session.isSkipped(path);
}

/** The shortest and plainest run found that has the same breach. */
export async function shrink(found: Run, breach: Breach): Promise<Run> {
  let best = found;
  let left = found.breach?.wasLate ? MOST_LATE_REPLAYS : MOST_REPLAYS;
  const improves = async (scripts: Iterable<Script>): Promise<boolean> => {
    for (const script of scripts) {
      if (left-- <= 0) break;
      const run = await replay(best, script);
      if (!isSameFault(breach, run)) continue;
      best = run;
      return true;
    }
    return false;
  };
  for (let isShrinking = true; isShrinking;) {
    isShrinking = false;
    for (const simpler of [withFewerSteps, withEarlierTargets, withPlainerArguments])
      while (await improves(simpler(scriptOf(best), best))) isShrinking = true;
    isShrinking ||= await improves(withPlainerPrimitives(scriptOf(best), best.primitives));
  }
  return best;
}

function scriptOf({ breach, swaps }: Run): Script {
  return { steps: breach?.taken.map(({ step }) => step) ?? [], swaps };
}

async function replay({ session, breach }: Run, { steps, swaps }: Script): Promise<Run> {
  const run = await startRun(session, swaps);
  await perform(run, steps.values());
  // With fewer steps after it, a callback that came in time may now come late.
  const patience = breach?.wasLate ? LINGER : run.mayHearMore ? 1 : 0;
  for (let waited = 0; waited < patience && !run.hasEnded; waited += 5) await within(Math.min(patience, 5));
  return run;
}

function* withFewerSteps({ steps, swaps }: Script): Iterable<Script> {
  const without = (from: number, to: number): Script => ({
    steps: [...steps.slice(0, from), ...steps.slice(to)],
    swaps,
  });
  for (let size = steps.length - 1; size > 0; size >>= 1)
    for (let from = 0; from < steps.length; from += size) yield without(from, from + size);
  // A `push` and its `pop` can only go together.
  for (let first = 0; steps.length < 10 && first < steps.length; first++) {
    for (let second = first + 1; second < steps.length - 1; second++)
      yield { steps: steps.filter((_, at) => at !== first && at !== second), swaps };
  }
}

/** What was done to a clone may do as well on the first of its kind, and the cloning can then go. */
function* withEarlierTargets({ steps, swaps }: Script, { seenValues }: Run): Iterable<Script> {
  for (const step of steps) {
    const { type, path, place } = step.move.target;
    const target = seenValues.find((seenValue) => seenValue.path === path && sameType(seenValue.type, type));
    if (!target || target.place.root === place.root || !step.move.member) continue;
    const moved = { ...step, move: { ...step.move, target } };
    yield { steps: steps.map((each) => (each === step ? moved : each)), swaps };
  }
}

function* withPlainerArguments({ steps, swaps }: Script): Iterable<Script> {
  for (const step of steps) {
    for (const args of simplerThan(step.args))
      yield { steps: steps.map((each) => (each === step ? { ...step, args } : each)), swaps };
  }
}

const PLAINEST = ["", "a", "b", 0, 1, 2];

/** A key that several steps share can only change in all of them at once. */
function* withPlainerPrimitives({ steps, swaps }: Script, passed: unknown[]): Iterable<Script> {
  for (const value of new Set(passed)) {
    const place = PLAINEST.findIndex((each) => each === value);
    for (const plainer of PLAINEST.slice(0, place < 0 ? undefined : place)) {
      if (typeof plainer !== typeof value) continue;
      const earlier = [...swaps].map(([from, to]): [unknown, unknown] => [from, to === value ? plainer : to]);
      yield { steps, swaps: new Map([[value, plainer], ...earlier]) };
    }
  }
}
