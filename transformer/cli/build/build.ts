import { spawn } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import type { Compiler, Program } from "../../compiler/compiler.js";
import { editOf } from "../../rewrite/edit.js";
import { readableFiles } from "../../project/files.js";
import { changesAnything } from "../../rewrite/plan.js";
import type { Plan } from "../../rewrite/plan.js";
import { printProblem } from "../../rewrite/report.js";
import type { Project } from "../../project/tsconfig.js";
import { planProgram } from "./candidates.js";
import { Ledger } from "./ledger.js";

/** One project of a build. */
export interface Part {
  project: Project;
  /** The sources of the projects that it refers to, which it reads but does not emit. */
  foreign: ReadonlySet<string>;
  /** What `tsc` is given to report its type errors without writing anything. */
  checkArgs: string[];
}

/** One run of `tsc`. With no parts, it compiles nothing and is simply run. */
export interface Job {
  compiler: Compiler;
  args: string[];
  parts: Part[];
  /** Whether `tsc` writes JavaScript in spite of type errors. */
  emitsOnError: boolean;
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
  ledger: Ledger;
}

function runTsc({ tsc: [command, ...prefix] }: Compiler, args: string[]): Promise<number> {
  return new Promise((resolve, reject) => {
    spawn(command, [...prefix, ...args], { stdio: "inherit" })
      .on("error", reject)
      .on("close", (status) => resolve(status ?? 1));
  });
}

/**
 * The project's own `tsc` does the build, so diagnostics, exit codes, flags and declarations are
 * its own. Then the JavaScript of each file with call sites is replaced. That is done on every run,
 * so no shape is stale even when an incremental `tsc` has skipped the file. All shapes are read
 * first, so that a build error leaves earlier output as it was.
 */
export async function build(job: Job): Promise<Outcome> {
  const prepared = job.parts.map(prepare);
  try {
    const inputs = new Set(prepared.flatMap(({ program }) => readableFiles(program.port)));
    const status = (await reportProblems(job.compiler, prepared)) ? 1 : await compile(job, prepared, inputs);
    return { status, inputs: [...inputs] };
  } finally {
    for (const { program } of prepared) program.close();
  }
}

function prepare(part: Part): Prepared {
  const { compiler, config, options } = part.project;
  const ledger = new Ledger(config.file);
  const program = compiler.createProgram({ config });
  const plans = planProgram(program.port, options, ledger.files).filter(
    ({ source }) => !part.foreign.has(source.fileName),
  );
  return { part, program, plans, ledger };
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

async function compile(
  { compiler, args, emitsOnError }: Job,
  prepared: Prepared[],
  inputs: Set<string>,
): Promise<number> {
  const startedAt = Date.now();
  const running = runTsc(compiler, args);
  const emitting = prepared.filter(
    ({ part: { project } }) => !project.config.options.noEmit && !project.config.options.emitDeclarationOnly,
  );
  const outputs = emitting.flatMap(({ program, plans, ledger }) => {
    const due = plans.filter((plan) => changesAnything(plan) || ledger.files.has(plan.source.fileName));
    return due.length ? [...program.emit(due.map(editOf))] : [];
  });
  const status = await running;
  const hasEmitted = status === 0 || emitsOnError;
  for (const [path, text] of outputs) {
    // Where `tsc` has declined to write a file, the earlier one stays.
    const stats = inputs.has(path) ? undefined : statSync(path, { throwIfNoEntry: false });
    if (stats && (hasEmitted || stats.mtimeMs >= startedAt) && readFileSync(path, "utf8") !== text)
      writeFileSync(path, text);
  }
  for (const { plans, ledger } of hasEmitted ? emitting : [])
    ledger.record(plans.filter(changesAnything).map(({ source }) => source.fileName));
  return status;
}
