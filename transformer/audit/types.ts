import type { Descriptor } from "../../runtime/core/format.js";

/** One way into a package. It is plain data, so a child can be given it. */
export interface Entry {
  /** As users write it: `lib` or `lib/sub`. */
  specifier: string;
  /** A file that is offered both ways is one entry, by the way that is native to it. */
  how: "import" | "require";
  /** The real path of its JavaScript. */
  file: string;
}

export interface DeclaredEntry extends Entry {
  /** Where its declarations start. */
  at: Location;
  /** The type of what it exports. Each member says where it is declared: see `declaredAt`. */
  descriptor(): Descriptor;
}

/** The package that is checked. */
export interface Subject {
  name: string;
  /** The real path of its folder. */
  root: string;
  entries: DeclaredEntry[];
}

/** An absolute path, a colon, and a line from 1. */
export type Location = string;

/** A finding or a note. Its texts may be the package's own, and the report escapes them. */
export interface Item {
  /** The entry's specifier. For `quacks report`, it is the function's file. */
  entry: string;
  /** From the entry's exports, as `Pen.prototype.refill`. It is empty for the exports themselves. */
  path: string;
  /** With `entry` and `path`, what a baseline knows a finding by. */
  kind: string;
  /** For `quacks report`, what a baseline knows a finding by: the member at fault, or the function and its parameter. */
  fault?: string | undefined;
  message: string;
  /** The declaration. */
  at?: Location | undefined;
  /** The ways in that it was seen by. */
  by?: Entry["how"][];
  /** Code that repeats it. */
  code?: string;
  count?: number;
  /** Where in the running code it happened. */
  place?: string | undefined;
}

/** What one part of the check learnt. */
export interface Outcome {
  findings: Item[];
  notes: Item[];
  /** The lines that take the place of the notes, except in JSON. */
  briefNotes?: string[];
  /** What could not be checked. Any of these makes the exit code 2. */
  failures: Item[];
  /** How many calls were checked. */
  calls: number;
  /** Sentences for the end of the report. */
  summary?: string[];
}

/** Says on a terminal what is being done. Each text replaces the last, and an empty one clears it. */
export type Progress = (text: string) => void;
