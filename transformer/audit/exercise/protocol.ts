import type { Descriptor } from "../../../runtime/core/format.js";
import type { Entry } from "../types.js";

/** What the child is started with. */
export interface Task {
  entry: Entry;
  types: Descriptor;
  seed: number;
  runs: number;
  /** When to start no more runs, as `Date.now` counts. */
  deadline: number;
  /** The members that an earlier child did not survive. */
  skip: string[];
}

/** A call or a read. `path` is as `Task.skip` takes it. */
export interface Step {
  path: string;
  code: string;
}

/** In code and in steps, the package is called `SUBJECT`. */
export type Message =
  | { kind: "loaded"; isNamespace: boolean }
  | ({ kind: "step" } & Step)
  | ({ kind: "abandoned"; what: string } & Step)
  | { kind: "fault"; path: string; message: string; steps: string[] }
  | { kind: "done"; calls: number; unreached: string[] }
  | { kind: "failed"; reason: string };

export const SUBJECT = "pkg";
