import { readFileSync, statSync, writeFileSync } from "node:fs";
import type { Compiler, Program } from "../../compiler/compiler.js";
import { printWarnings } from "../../project/check.js";
import { isDeclarationFile, projectFiles, readableFiles } from "../../project/files.js";
import { Stamps } from "../../project/stamps.js";
import { editOf } from "../../rewrite/edit.js";
import { changesAnything } from "../../rewrite/plan.js";
import type { Plan } from "../../rewrite/plan.js";
import { printProblem } from "../../rewrite/report.js";
import { planProgram } from "./candidates.js";
import { findLeftovers } from "./leftovers.js";
import { openPart } from "./solution.js";
import type { Part } from "./solution.js";
import { runTsc } from "./tsc.js";

/** One run of `tsc`. With no parts, it compiles nothing and is simply run. */
export interface Job {
  compiler: Compiler;
  args: string[];
  parts: Part[];
  /** Whether `tsc` writes JavaScript in spite of type errors. */
  emitsOnError: boolean;
  /** The command line asks to build again after each change. `tsc` itself is told not to. */
  watches: boolean;
}

export interface Outcome {
  status: number;
  /** The files that the output was made from. */
  inputs: string[];
}

interface Prepared {
  part: Part;
  program: Program;
  plans: Plan[];
  /** The plans whose output has to be written. */
  due: Plan[];
}

/**
 * The project's own `tsc` does the build, so diagnostics, exit codes, flags and declarations are
 * its own. Then the JavaScript of each file with call sites is replaced. That is done on every run,
 * so no shape is stale even when an incremental `tsc` has skipped the file. All shapes are read
 * first, so that a build error leaves earlier output as it was.
 */
export async function build(job: Job): Promise<Outcome> {
  let prepared = job.parts.map(prepare);
  try {
    const inputs = new Set(prepared.flatMap(({ program }) => readableFiles(program.port)));
    if (await reportProblems(job.compiler, prepared)) return { status: 1, inputs: [...inputs] };
    const startedAt = Date.now();
    const declarations = new Stamps([...inputs].filter(isDeclarationFile), Infinity);
    const running = runTsc(job.compiler, job.args);
    let outputs = emit(prepared);
    let status = await running;
    const hasEmitted = status === 0 || job.emitsOnError;
    // One project's declarations may be another's input, by some way that `openPart` does not see.
    if (prepared.length > 1 && declarations.haveChanged) {
      close(prepared);
      prepared = job.parts.map(prepare);
      if (await reportProblems(job.compiler, prepared)) status = 1;
      else outputs = emit(prepared);
    }
    for (const [path, text] of outputs) {
      // Where `tsc` has declined to write a file, the earlier one stays.
      const stats = inputs.has(path) ? undefined : statSync(path, { throwIfNoEntry: false });
      if (stats && (hasEmitted || stats.mtimeMs >= startedAt) && readFileSync(path, "utf8") !== text)
        writeFileSync(path, text);
    }
    return { status, inputs: [...inputs] };
  } finally {
    close(prepared);
  }
}

function prepare(part: Part): Prepared {
  const { config } = part.project;
  const { program, foreign } = openPart(part);
  const emits = !config.options.noEmit && !config.options.emitDeclarationOnly;
  const sources = projectFiles(program.port).filter((file) => !isDeclarationFile(file) && !foreign.has(file));
  const leftovers = new Set(emits ? findLeftovers(config, sources) : []);
  const plans = planProgram(program.port, part.project, leftovers).filter(
    ({ source }) => !foreign.has(source.fileName),
  );
  printWarnings(plans.flatMap((plan) => plan.warnings));
  const due = plans.filter((plan) => emits && (changesAnything(plan) || leftovers.has(plan.source.fileName)));
  return { part, program, plans, due };
}

function emit(prepared: Prepared[]): [path: string, text: string][] {
  return prepared.flatMap(({ program, due }) => (due.length ? [...program.emit(due.map(editOf))] : []));
}

function close(prepared: Prepared[]): void {
  for (const { program } of prepared.splice(0)) program.close();
}

/** Prints the build errors, and says whether there were any. */
async function reportProblems(compiler: Compiler, prepared: Prepared[]): Promise<boolean> {
  const failed = prepared.filter(({ plans }) => plans.some((plan) => plan.problems.length));
  for (const { part, plans } of failed) {
    // A type that did not resolve usually has a type error beside it that says why.
    if (part.checkArgs.length) await runTsc(compiler, part.checkArgs);
    for (const problem of plans.flatMap((plan) => plan.problems)) console.log(printProblem(problem));
  }
  return failed.length > 0;
}
