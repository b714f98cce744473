import { spawn } from "node:child_process";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import type { Compiler } from "../../compiler/compiler.js";
import type { Problem } from "../../read/problems.js";
import { editOf } from "../edit.js";
import { readableFiles } from "../files.js";
import { changesAnything } from "../plan.js";
import { printProblem } from "../report.js";
import type { Project } from "../tsconfig.js";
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
  inputs: string[];
  problems: Problem[];
  /** By path, what is to stand in place of `tsc`'s output. */
  outputs: Map<string, string>;
  commit(): void;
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
export async function build({ compiler, args, parts, emitsOnError }: Job): Promise<Outcome> {
  const prepared = parts.map(prepare);
  const inputs = new Set(prepared.flatMap((each) => each.inputs));
  const failed = prepared.filter(({ problems }) => problems.length);
  for (const { part, problems } of failed) {
    // A type that did not resolve usually has a type error beside it that says why.
    if (part.checkArgs.length) await runTsc(compiler, part.checkArgs);
    for (const problem of problems) console.log(printProblem(problem));
  }
  if (failed.length) return { status: 1, inputs: [...inputs] };

  const outputs = prepared.flatMap((each) => [...each.outputs]).filter(([path]) => !inputs.has(path));
  const before = outputs.map(([path]) => writtenAt(path));
  const status = await runTsc(compiler, args);
  outputs.forEach(([path, text], index) => {
    // Where `tsc` has declined to write a file, the earlier one stays.
    const isDue = existsSync(path) && (status === 0 || emitsOnError || writtenAt(path) !== before[index]);
    if (isDue && readFileSync(path, "utf8") !== text) writeFileSync(path, text);
  });
  if (status === 0 || emitsOnError) for (const each of prepared) each.commit();
  return { status, inputs: [...inputs] };
}

function writtenAt(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs;
}

function prepare(part: Part): Prepared {
  const { compiler, config, options } = part.project;
  const ledger = new Ledger(config.file);
  const program = compiler.createProgram({ config });
  try {
    const plans = planProgram(program.port, options, ledger.files).filter(
      ({ source }) => !part.foreign.has(source.fileName),
    );
    const problems = plans.flatMap((plan) => plan.problems);
    const emits = !problems.length && !config.options.noEmit && !config.options.emitDeclarationOnly;
    const changed = plans.filter(changesAnything).map(({ source }) => source.fileName);
    const edits = plans.filter((plan) => changesAnything(plan) || ledger.files.has(plan.source.fileName)).map(editOf);
    const outputs = emits && edits.length ? program.emit(edits) : new Map<string, string>();
    return {
      part,
      inputs: readableFiles(program.port),
      problems,
      outputs,
      commit: () => emits && ledger.record(changed),
    };
  } finally {
    program.close();
  }
}
