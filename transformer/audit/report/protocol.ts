import type { Side } from "../../../runtime/core/errors.js";

// What the processes of the command of `quacks report` write in their journals.

/** The environment variable that names the folder for the journals. */
export const FOLDER = "QUACKS_REPORT_FOLDER";

export type Event = { kind: "call" } | Violation;

export interface Violation {
  kind: "violation";
  /** The function's name. */
  path: string;
  /** Where the function is declared. */
  at: string;
  blame: Side;
  /** The same for each sighting of one fault, whichever function meets it. */
  fault: string;
  /** The fault lies in a member of a named type, which `fault` then names. */
  isMember: boolean;
  /** A test passed the wrong value to this very function, or to one that it then reached. */
  byTest: "directly" | "indirectly" | undefined;
  message: string;
  /** The line that made the first such call. */
  place: string | undefined;
}
