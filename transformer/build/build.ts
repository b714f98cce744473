import { readFileSync, statSync, writeFileSync } from "node:fs";
import type { Compiler } from "../compiler/compiler.js";
import { isDeclarationFile } from "../project/files.js";
import { Stamps } from "../project/stamps.js";
import { printProblem } from "../rewrite/report.js";
import { StagedInfo } from "./build-info.js";
import type { BuildInfo } from "./build-info.js";
import type { Memory } from "./memory.js";
import { prepare } from "./prepare.js";
import type { Prepared } from "./prepare.js";
import type { Part } from "./solution.js";
import { unstaged } from "./stage.js";
import type { Stage } from "./stage.js";
import { readsOutDir, stageFor } from "./stageable.js";
import { holdTsc, runTsc, runTscWith } from "./tsc.js";
import type { Outputs } from "./tsc.js";

/** One run of `tsc`. With no parts, it compiles nothing and is simply run. */
export interface Job {
  compiler: Compiler;
  args: string[];
  parts: Part[];
  /** Whether `tsc` writes JavaScript in spite of type errors. */
  emitsOnError: boolean;
  /** The command line asks to build again after each change. `tsc` itself is told not to. */
  watches: boolean;
  /** It is a plain `tsc`, which can be given another `outDir`, and not `tsc -b`. */
  isSingle: boolean;
  /** Of a plain `tsc` that is incremental. */
  buildInfo?: BuildInfo;
}

export interface Outcome {
  status: number;
  /** The files that the output was made from. */
  inputs: string[];
}

/**
 * The project's own `tsc` does the build, so diagnostics, exit codes, flags and declarations are
 * its own. The JavaScript of each file with call sites is replaced. That is done on every run,
 * so no shape is stale even when an incremental `tsc` has skipped the file.
 */
export async function build(job: Job, memory?: Memory): Promise<Outcome> {
  const [part] = job.parts;
  const stage = part && job.isSingle ? stageFor(part.project) : undefined;
  const outcome = part && stage?.open() ? await buildStaged(job, part, stage, memory).finally(stage.close) : undefined;
  return outcome ?? buildInPlace(job, memory);
}

/**
 * Reads the shapes while `tsc` runs. Nothing reaches `outDir` before both have ended.
 *
 * @returns `undefined`, with nothing written, if the program turns out to need the real `outDir`.
 */
async function buildStaged(job: Job, part: Part, stage: Stage, memory?: Memory): Promise<Outcome | undefined> {
  const info = job.buildInfo && new StagedInfo(job.buildInfo, stage);
  const redirects = Object.entries({ ...stage.options, ...(info && { tsBuildInfoFile: info.path }) });
  const args = [...job.args, ...redirects.flatMap(([option, path]) => [`--${option}`, path])];
  const run = holdTsc(job.compiler, args, part.project.config.options);
  let prepared: Prepared | undefined;
  try {
    prepared = prepare(part, memory);
    if (readsOutDir(prepared.program.port, stage)) return undefined;
    const { inputs, problems } = prepared;
    const outputs = problems.length ? [] : prepared.emit();
    const { status, printed, isWhole } = await run.ended;
    process.stdout.write(unstaged(printed));
    for (const problem of problems) console.log(printProblem(problem));
    if (problems.length || !isWhole) return { status: 1, inputs };
    const skipped = [...outputs].filter(([path, text]) => !stage.replace(path, text));
    const record = info?.take();
    stage.publish();
    record?.();
    if (status === 0 || job.emitsOnError) for (const [path, text] of skipped) refresh(path, text);
    if (status === 0 && memory) {
      memory.unknownToTsc.clear();
      memory.keepProgram(prepared.program);
      prepared = undefined;
    }
    return { status, inputs };
  } finally {
    run.stop();
    await run.ended;
    info?.close();
    prepared?.program.close();
  }
}

/** Reads all shapes before `tsc` starts, so that a build error leaves earlier output as it was. */
async function buildInPlace(job: Job, memory?: Memory): Promise<Outcome> {
  const prepareAll = (): Prepared[] => job.parts.map((part) => prepare(part, memory));
  let prepared = prepareAll();
  try {
    const inputs = new Set(prepared.flatMap((each) => each.inputs));
    if (await reportProblems(job.compiler, prepared)) return { status: 1, inputs: [...inputs] };
    const startedAt = Date.now();
    const declarations = new Stamps([...inputs].filter(isDeclarationFile), Infinity);
    let outputs: Outputs = new Map();
    const refreshAll = (writtenSince: number): void => {
      for (const [path, text] of outputs) if (!inputs.has(path)) refresh(path, text, writtenSince);
    };
    // TypeScript 7 writes files without their checks, and an interrupted build must not leave them so.
    const isNative = parseInt(job.compiler.version) >= 7;
    const running = isNative ? runTsc(job.compiler, job.args, () => refreshAll(startedAt)) : undefined;
    outputs = emit(prepared);
    let status = await (running ?? runTscWith(job.compiler, job.args, outputs));
    const hasEmitted = status === 0 || job.emitsOnError;
    // One project's declarations may be another's input, by some way that `openPart` does not see.
    if (prepared.length > 1 && declarations.haveChanged) {
      close(prepared);
      prepared = prepareAll();
      if (await reportProblems(job.compiler, prepared)) status = 1;
      else outputs = emit(prepared);
    }
    refreshAll(hasEmitted ? -Infinity : startedAt);
    return { status, inputs: [...inputs] };
  } finally {
    close(prepared);
  }
}

/** Where `tsc` has declined to write a file, the earlier one stays. */
function refresh(path: string, text: string, writtenSince = -Infinity): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats && stats.mtimeMs >= writtenSince && readFileSync(path, "utf8") !== text) writeFileSync(path, text);
}

function emit(prepared: Prepared[]): Outputs {
  return new Map(prepared.flatMap((each) => [...each.emit()]));
}

function close(prepared: Prepared[]): void {
  for (const { program } of prepared.splice(0)) program.close();
}

/** Prints the build errors, and says whether there were any. */
async function reportProblems(compiler: Compiler, prepared: Prepared[]): Promise<boolean> {
  const failed = prepared.filter(({ problems }) => problems.length);
  for (const { part, problems } of failed) {
    // A type that did not resolve usually has a type error beside it that says why.
    if (part.checkArgs.length) await runTsc(compiler, part.checkArgs);
    for (const problem of problems) console.log(printProblem(problem));
  }
  return failed.length > 0;
}
