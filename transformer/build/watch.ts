import { rmSync } from "node:fs";
import { BuildError } from "../compiler/errors.js";
import { nextChange, sayWithTime } from "../project/changes.js";
import { build } from "./build.js";
import type { Job } from "./build.js";
import { parseJob, watchStatePath } from "./jobs.js";
import { Memory } from "./memory.js";
import { rebuild } from "./rebuild.js";

function plan(args: string[]): Job | BuildError {
  try {
    return parseJob(args);
  } catch (error) {
    if (error instanceof BuildError) return error;
    throw error;
  }
}

/** What tells one state of the tsconfig files from another: their errors, or the files that they list. */
function outline(job: Job | BuildError): string {
  return job instanceof BuildError ? job.message : job.parts.map(({ project }) => project.config.rootFiles).join();
}

/**
 * Builds again after each change. Whatever there is to report is reported by a build like any other, so the errors
 * are those of `quacks build`.
 */
export async function watch(first: Job, args: string[]): Promise<never> {
  process.on("exit", () => rmSync(watchStatePath(), { force: true }));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit());
  const memory = new Memory();
  sayWithTime("Starting compilation in watch mode...");
  for (let inputs: string[] = [], job: Job | BuildError = first; ; job = plan(args)) {
    const readAt = Date.now();
    let status = 1;
    if (job instanceof BuildError) console.error(job.message);
    else {
      ({ status, inputs } = rebuild(job, memory) ?? (await build(job, memory)));
      inputs.push(...job.parts.flatMap(({ project }) => project.configFiles));
    }
    const change = nextChange(inputs, readAt, () => outline(plan(args)) !== outline(job));
    sayWithTime(`Found ${status === 0 ? "0 errors" : "errors"}. Watching for file changes.`);
    await change;
    sayWithTime("File change detected. Starting incremental compilation...");
  }
}
