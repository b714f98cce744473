import { existsSync, readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { BuildError } from "../../compiler/errors.js";
import { conclude } from "../conclude.js";
import type { Audit, CommonOptions } from "../conclude.js";
import { parseFlags } from "../options.js";
import { watchCommand } from "../run/command.js";
import { FOLDER } from "./protocol.js";
import type { Event } from "./protocol.js";
import { summarise } from "./summary.js";

interface Options extends CommonOptions {
  command: string[];
}

const NOTHING_CHECKED =
  "The command called no checked function. It has to call something that a file exports, to compile the project's " +
  "TypeScript through quacks, and to keep NODE_OPTIONS and QUACKS_CHECK. Run `npx quacks init` to set up its test runner.";

/** `quacks report`. It gives the exit code. */
export function report(args: string[]): Promise<number> {
  return conclude(() => parseOptions(args), auditCommand);
}

function parseOptions(args: string[]): Options {
  const split = args.includes("--") ? args.indexOf("--") : args.length;
  const { common, positionals } = parseFlags("report", args.slice(0, split), []);
  const command = args.slice(split + 1);
  if (positionals.length || !command.length)
    throw new BuildError("Put the command after two dashes, as in: quacks report -- npm test");
  return { ...common, command };
}

async function auditCommand({ command }: Options): Promise<Audit> {
  const { events, failure } = await watchCommand<Event>({
    // One word may be a whole line for the shell, as `--run` takes it.
    command: command.length === 1 ? command.join() : command,
    preload: new URL("../child/report/preload.js", import.meta.url),
    prepare: (folder) => ({ [FOLDER]: folder, QUACKS_CHECK: "report" }),
  });
  const outcome = summarise(events);
  const name = projectName();
  const message = failure ?? (outcome.calls ? undefined : NOTHING_CHECKED);
  if (message) outcome.failures.push({ entry: name, path: "", kind: "command", message });
  return {
    ...outcome,
    name,
    version: undefined,
    entries: undefined,
    flagOf: () => "report",
    wasSought: ({ flag }) => flag === "report" && !message,
  };
}

function projectName(): string {
  try {
    const name: unknown =
      existsSync("package.json") && Reflect.get(JSON.parse(readFileSync("package.json", "utf8")) as object, "name");
    if (typeof name === "string") return name;
  } catch {
    // The command has had its say on a package.json that cannot be read.
  }
  return basename(resolve("."));
}
