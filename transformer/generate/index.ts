import { relative } from "node:path";
import { parseArgs } from "node:util";
import { BuildError, isExplained } from "../compiler/errors.js";
import { nextChange, sayWithTime } from "../project/changes.js";
import { planChanges } from "./plan.js";
import { findProjects } from "./projects.js";
import { writeAll } from "./write.js";

interface Options {
  project?: string;
  check?: boolean;
  watch?: boolean;
}

/** `quacks generate`. It gives the exit code. */
export async function generate(args: string[]): Promise<number> {
  const options = parseOptions(args);
  return options.watch ? watch(options) : generateOnce(options, []);
}

function parseOptions(args: string[]): Options {
  const flags = {
    project: { type: "string", short: "p" },
    check: { type: "boolean" },
    watch: { type: "boolean", short: "w" },
  } as const;
  try {
    return parseArgs({ args, options: flags }).values;
  } catch {
    throw new BuildError(`quacks generate takes -p <tsconfig>, --check and --watch, but was given: ${args.join(" ")}`);
  }
}

/** @param inputs Gains the files that are read, even if the run then fails. */
function generateOnce({ project, check }: Options, inputs: string[]): number {
  const changes = planChanges(findProjects(project), inputs);
  const names = changes.map(({ file }) => `\n  ${relative(".", file)}`).join("");
  if (!changes.length) console.log("The generated shapes are up to date.");
  else if (check) console.error(`quacks: These files are out of date. Run \`npx quacks generate\`.${names}`);
  else {
    writeAll(changes);
    console.log(`Updated:${names}`);
  }
  return check && changes.length ? 1 : 0;
}

/** What a step gives, or else the message of an error that the user can mend. */
function orMessage<Result>(step: () => Result): Result | string {
  try {
    return step();
  } catch (error) {
    if (isExplained(error)) return error.message;
    throw error;
  }
}

async function watch(options: Options): Promise<never> {
  const listFiles = (): string =>
    orMessage(() => String(findProjects(options.project).flatMap(({ config }) => config.rootFiles)));
  for (;;) {
    const [readAt, listed] = [Date.now(), listFiles()];
    const inputs: string[] = [];
    const outcome = orMessage(() => generateOnce(options, inputs));
    if (typeof outcome === "string") console.error(`quacks: ${outcome}`);
    const change = nextChange(inputs, readAt, () => listFiles() !== listed);
    sayWithTime("Watching for file changes.");
    await change;
  }
}
