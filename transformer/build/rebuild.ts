import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Program } from "../compiler/compiler.js";
import { readSource, withoutBom } from "../compiler/text.js";
import { readableFiles } from "../project/files.js";
import type { Job, Outcome } from "./build.js";
import type { Memory } from "./memory.js";
import { planPart, surveyPart } from "./prepare.js";
import type { Part } from "./solution.js";

/** With these, `tsc` prints something even when all is well. */
const REPORTS = [
  "listFiles",
  "listEmittedFiles",
  "explainFiles",
  "traceResolution",
  "diagnostics",
  "extendedDiagnostics",
];
/** Past this many files, `tsc` does better: it stops where declarations stay the same, and runs beside us. */
const WIDEST_REACH = 100;

/**
 * A watch's next build, without `tsc`, whose start would take most of the time. The program of the last build, which
 * had no errors, is brought up to date, and checks and emits the files that the change can reach.
 *
 * @returns `undefined`, with nothing written, if there is anything to report or any doubt.
 */
export function rebuild(job: Job, memory: Memory): Outcome | undefined {
  const last = memory.takeProgram();
  if (!last) return undefined;
  const [part] = job.parts;
  const readAt = Date.now();
  const earlier = part && canSkipTsc(part) ? memory.recall(part.project, readableFiles(last.port)) : undefined;
  const program = earlier && last.after([...earlier.changed]);
  last.close();
  const outcome = part && program && update(part, program, readAt, memory);
  if (outcome) memory.keepProgram(program);
  else program?.close();
  return outcome;
}

/** A project's own build information has to be kept true, and `tsc` alone reads references from their output. */
function canSkipTsc({ project: { config } }: Part): boolean {
  return !config.references.length && !["incremental", "composite", ...REPORTS].some((name) => config.options[name]);
}

function update(part: Part, program: Program, readAt: number, memory: Memory): Outcome | undefined {
  const surveyed = surveyPart(part, { program, foreign: new Set() }, readAt, memory);
  const { inputs, survey } = surveyed;
  const reached = inputs.filter((file) => !survey.settled.has(file));
  if (!survey.settled.size || reached.length > WIDEST_REACH || program.hasErrors(reached)) return undefined;
  const prepared = planPart(surveyed, memory, reached);
  if (prepared.problems.length) return undefined;
  for (const file of reached) memory.unknownToTsc.add(file);
  for (const [path, text] of prepared.emit()) {
    if (readSource(path) === withoutBom(text)) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  return { status: 0, inputs };
}
