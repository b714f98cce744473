import { findMismatches } from "../../core/findings.js";
import { coercionError } from "../../core/messages.js";
import { printType } from "../../core/print.js";
import { optionsIn } from "../../core/shape.js";
import type { Shape, ShapeFor } from "../../core/shape.js";
import type { Type } from "../../core/type.js";
import { isObject } from "../../core/values.js";
import { load } from "../../tables/load.js";
import { seedFrom } from "../arbitrary/seed.js";
import { ExerciseError } from "./error.js";
import type { Fault } from "./error.js";
import { Explorer } from "./explorer.js";
import { skips } from "./moves.js";
import { assertUsable } from "./options.js";
import type { ExerciseOptions } from "./options.js";
import type { Run, Session } from "./run.js";
import { isolated, within } from "./isolation.js";
import { LINGER, shrink } from "./shrink.js";

export type { Fault };

export interface Exercise {
  seed: number;
  calls: number;
  /** Members that never gave a result, so nothing is known of them. */
  unreached: string[];
}

export interface SearchOptions extends ExerciseOptions {
  /** The subject's name in the steps. */
  name?: string;
  /** After a fault, leaves that member out and goes on. */
  all?: boolean;
  /** Is called just before each call or read. `lines` gives the run so far. */
  beforeCall?: Session["beforeCall"];
  /** Hears of each fault as soon as it is shrunk. */
  onFault?(fault: Fault): void;
}

export interface Search extends Exercise {
  /** How many calls gave a result. */
  results: number;
  faults: Fault[];
  /** The calls that had to be interrupted. */
  hangs: Session["hangs"];
  /** Nothing was learnt: no call gave a result or, where there is nothing to call, no read. */
  isBlank: boolean;
  /** The first thing that the subject threw. */
  refusal: unknown;
}

/** Looks for faults, and reports what it found. It rejects only if `create` does. */
export async function exerciseType(create: () => unknown, type: Type, options: SearchOptions = {}): Promise<Search> {
  const { runs = 100, timeout = 1000, skip = [], name = "subject", beforeCall } = options;
  const seed = seedFrom(options.seed, exerciseType);
  const faults: Fault[] = [];
  const isSkipped = (path: string): boolean => skips(skip, path) || faults.some((fault) => fault.path === path);
  const session: Session = {
    type,
    name,
    timeout,
    create,
    isSkipped,
    beforeCall,
    stalled: new Set(),
    hangs: [],
    firstPaths: new Map(),
  };
  const explorer = new Explorer(session, seed);
  let refusal: unknown;
  let watched: Run[] = [];

  const collect = async (): Promise<void> => {
    for (const run of watched) {
      const { breach } = run;
      if (!breach || isDone() || faults.some(({ path }) => path === breach.step.move.path)) continue;
      const best = await shrink(run, breach);
      const { step, cause } = best.breach ?? breach;
      const fault = { path: step.move.path, steps: best.print(), cause };
      faults.push(fault);
      options.onFault?.(fault);
    }
    watched = watched.filter((run) => !run.hasEnded);
  };
  const isDone = (): boolean => faults.length > 0 && !options.all;

  await isolated(async () => {
    for (let count = 0; count < runs + faults.length && !isDone(); count++) {
      const run = await explorer.explore();
      refusal ??= run.refusal;
      if (run.breach ?? run.mayHearMore) watched.push(run);
      await collect();
    }
    if (watched.length && !isDone()) await within(Math.min(LINGER, timeout)).then(collect);
  });
  const { calls, results, reached, hasMetCalls } = explorer;
  const unreached = [...reached.keys()].filter((path) => !reached.get(path));
  const isBlank = hasMetCalls ? !results : unreached.length === reached.size;
  return { seed, calls, results, unreached, faults, hangs: session.hangs, isBlank, refusal };
}

/**
 * Tests an implementation against its interface, with sequences of generated calls on fresh subjects.
 * It rejects with an `ExerciseError` if a result, a property or a callback's argument is wrong.
 *
 * @example
 * const { unreached } = await exercise<Cache>(() => new LruCache(2), { skip: ["close"] });
 */
export async function exercise<T>(
  create: () => unknown,
  given: ExerciseOptions | Shape<T> = {},
  shape?: ShapeFor<T>,
): Promise<Exercise> {
  const type = load(shape ?? given, exercise);
  const options = optionsIn(given) ?? {};
  assertUsable(create, options, exercise);
  const createObject = async (): Promise<unknown> => {
    const subject = await create();
    if (isObject(subject)) return subject;
    throw coercionError(subject, printType(type), findMismatches(subject, type), "What create gave");
  };
  const { runs, skip, timeout } = options;
  const search = await exerciseType(createObject, type, { seed: options.seed, runs, skip, timeout });
  const { seed, calls, unreached, faults, isBlank, refusal } = search;
  const [fault] = faults;
  if (fault) throw new ExerciseError(seed, fault.steps, fault.cause);
  if (!isBlank) return { seed, calls, unreached };
  const reason = calls
    ? `all ${calls} calls threw, rejected or did not end. Have create give a subject that is ready for use`
    : "it has no member that is not skipped and whose arguments can be made";
  throw new Error(
    `No call of ${printType(type)} gave a result, so nothing was tested: ${reason}. The seed was ${seed}.`,
    {
      cause: refusal,
    },
  );
}
