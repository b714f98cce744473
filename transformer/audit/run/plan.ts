import type { Descriptor } from "../../../runtime/core/format.js";
import type { Side } from "../../../runtime/core/errors.js";

// What `--run` and the processes of its command tell each other, through files in one folder.

/** The environment variable that names the folder. */
export const FOLDER = "QUACKS_CHECK_RUN";
export const PLAN = "plan.json";

/** One file of the package, to be watched wherever it is loaded. */
export interface Target {
  file: string;
  types: Descriptor;
  /** For an ES module: the exports that are objects or functions, and whether there is a default one. */
  module?: { names: string[]; hasDefault: boolean } | undefined;
}

export interface Plan {
  targets: Target[];
  /** The URLs of the modules that the targets import, which get the targets as they are. */
  inner: string[];
}

/** `target` is a place in the plan, and `path` names a member as `members.ts` does. An alias is the export itself. */
export type Event = { target: number } & (
  { kind: "load" } | { kind: "call" | "alias"; path: string } | { kind: "unreachable" } | Violation
);

export interface Violation {
  kind: "violation";
  path: string;
  blame: Side;
  /** The object had been given wrong arguments before. */
  followsMisuse: boolean;
  /** What makes two violations the same one. */
  identity: string;
  message: string;
  /** The line that made the first such call. */
  place: string | undefined;
}

/** What loading the package has shown. */
export interface Probe {
  /** By file, for ES modules alone. */
  modules: Record<string, Target["module"]>;
  inner: string[];
}
