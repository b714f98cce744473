#!/usr/bin/env node
import { parseArgs } from "node:util";
import { BuildError, isExplained } from "../compiler/errors.js";
import { version } from "../project/version.js";

const HELP = `quacks ${version}: checked duck typing for TypeScript

Usage:
  quacks build [tsc flags]          Compile as tsc does, and fill in the shapes
      -p, --project <path>          The tsconfig, or its folder
      -b, --build [projects]        Build project references too
      -w, --watch                   Build again after each change
  quacks run <file> [arguments]     Run a TypeScript file
  quacks generate                   Write the shapes into the source, for tools that take no plugin
      -p, --project <path>          The tsconfig, or its folder
      --check                       Write nothing, and fail if anything is out of date
      -w, --watch                   Generate again after each change
  quacks explain <file> <Type>      Show what is checked of a type, and what is not
      --all                         Show more than a screenful
  quacks check <package or folder>  Compare a package with its declarations
      --strict                      Count undeclared exports as findings
      --exercise [--seed <n>]       Also call its functions with made-up arguments
      --run <command>               Also check the calls that a command makes
      --baseline <file> [--update]  Accept the findings in a file, or write it
      --json                        Print the report as JSON
      --timeout <seconds>           How long an entry may take to load (10)
                                    Exits with 0 if clean, 1 with findings, 2 if it could not check
  quacks report -- <command>        Run a command with every export checked, and list where the types lie
      --baseline <file> [--update]  As for check, and so are --json and the exit codes
  quacks init [--dry-run]           Set up the build tools of this project
  quacks --help | --version`;

function parseOwn(command: string, args: string[], flags: string[] = []): { flags: string[]; names: string[] } {
  const { values, positionals } = parseArgs({ args, strict: false, allowPositionals: true });
  const stray = Object.keys(values).find((flag) => !flags.includes(flag));
  if (stray) throw new BuildError(`quacks ${command} has no flag "${stray}". See quacks --help.`);
  return { flags: Object.keys(values), names: positionals };
}

// Each command loads its own code, so that none pays for the others at start-up.
async function main([command, ...args]: string[]): Promise<number> {
  // What follows a file to run, or two dashes, is another program's, and `-v` is `--verbose` to `tsc -b`.
  const before = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  const own = command === "run" ? args.slice(0, 1) : before.filter((arg) => arg !== "-v" || args.length === 1);
  if (!command || [command, ...own].some((arg) => /^(--help|-h|-\?)$/.test(arg)) || command === "help") {
    console.log(HELP);
    return command ? 0 : 1;
  }
  if ([command, ...own].some((arg) => arg === "--version" || arg === "-v")) {
    console.log(version);
    return 0;
  }
  switch (command) {
    case "build": {
      const [{ build }, { parseJob }] = await Promise.all([import("../build/build.js"), import("../build/jobs.js")]);
      const job = parseJob(args);
      if (job.watches && job.parts.length) return (await import("../build/watch.js")).watch(job, args);
      return (await build(job)).status;
    }
    case "run":
      return (await import("./run.js")).run(args);
    case "generate":
      return (await import("../generate/index.js")).generate(args);
    case "explain": {
      const { names, flags } = parseOwn(command, args, ["all"]);
      const [file, type, ...more] = names;
      if (!file || !type || more.length)
        throw new BuildError("Name one file and one type, as in: quacks explain src/plugin.ts Plugin");
      console.log((await import("./explain.js")).explain(file, type, flags.length > 0));
      return 0;
    }
    case "check":
      return (await import("../audit/index.js")).check(args);
    case "report":
      return (await import("../audit/report/index.js")).report(args);
    case "init":
      return (await import("../init/init.js")).init(
        process.cwd(),
        parseOwn(command, args, ["dry-run"]).flags.length > 0,
      );
    default:
      throw new BuildError(
        `There is no command "${command}". The commands are build, run, generate, explain, check, report and init.`,
      );
  }
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  // Any other error is a fault of ours, and its stack helps.
  if (!isExplained(error)) throw error;
  console.error(`quacks: ${error.message}`);
  process.exitCode = 1;
}
