import type { Descriptor } from "../../../../runtime/descriptor/format.js";

/** What the child reads from its standard input. */
export interface Task {
  file: string;
  how: "import" | "require";
  types: Descriptor;
  seed: number;
  /** The members that an earlier child found at fault, or did not survive. */
  skip: string[];
}

/** The child writes each message as a line of JSON to this descriptor, which the package's output does not reach. */
export const CHANNEL = 3;

export interface Fault {
  kind: "fault";
  path: string;
  /** What `Task.skip` takes to leave the member out. */
  member: string;
  message: string;
  /** Lines of code, in which the package is `subject`. */
  steps: string[];
}

export type Message =
  | { kind: "call"; member: string; path: string }
  | Fault
  | { kind: "done"; unreached: string[] }
  | { kind: "failed"; reason: string };
