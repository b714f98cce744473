import { relative } from "node:path";
import { BuildError } from "../compiler/errors.js";
import type { Problem } from "../read/problems.js";

/** As `tsc` prints its own, so that editors and CI link to the line. */
export function printProblem({ file, line, column, message }: Problem): string {
  return `${relative(".", file)}(${line},${column}): error ${message}`;
}

/** Build errors at call sites. Hosts that have their own form for errors take them from `problems`. */
export class SiteErrors extends BuildError {
  constructor(readonly problems: Problem[]) {
    super(problems.map(printProblem).join("\n"));
  }
}

const warned = new Set<string>();

/** Says something once, however often a watch comes across it. */
export function warn(message: string): void {
  if (!warned.has(message)) console.warn(`quacks: warning: ${message}`);
  warned.add(message);
}
