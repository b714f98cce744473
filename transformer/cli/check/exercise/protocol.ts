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

/** `path` is as `Task.skip` takes it. In `code` and `steps`, the package is called `SUBJECT`. */
export type Message =
  | { kind: "step"; path: string; code: string }
  | { kind: "hang"; path: string; code: string }
  | { kind: "fault"; path: string; message: string; steps: string[] }
  | { kind: "done"; unreached: string[] }
  | { kind: "failed"; reason: string };

export const SUBJECT = "pkg";
