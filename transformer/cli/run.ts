import { spawn } from "node:child_process";
import Module from "node:module";
import { constants } from "node:os";
import { resolve } from "node:path";
import { isatty } from "node:tty";
import threads from "node:worker_threads";
import type { WorkerOptions } from "node:worker_threads";
import { BuildError } from "../compiler/errors.js";
import { isFile } from "../project/tsconfig.js";

const REGISTER = new URL("../hosts/node/register.js", import.meta.url).href;

/** These cannot be caught, or are about this process alone. */
const OWN_SIGNALS = /^SIG(KILL|STOP|CHLD|SEGV|BUS|FPE|ILL|PROF|TSTP|TTIN|TTOU|IOT|POLL)$/;
/** A terminal sends these to both processes. */
const TERMINAL_SIGNALS = /^SIG(INT|QUIT|WINCH|BREAK)$/;

/** Runs a file with the hooks. Flags before the file are Node's, and what follows it is the program's. */
export async function run(args: string[]): Promise<number> {
  const [first, ...rest] = args;
  if (first === undefined) throw new BuildError("Name a file to run, as in: quacks run app.ts");
  if (first.startsWith("-")) return runInChild(args);
  if (/\.[cm]?[jt]sx?$/.test(first) && !isFile(first)) throw new BuildError(`Cannot find ${first}. Check the path.`);
  await runHere(first, rest);
  return 0;
}

/** With no process in between, each signal arrives once, and the exit status and IPC channel are the program's. */
async function runHere(file: string, args: string[]): Promise<void> {
  const flags = ["--import", REGISTER];
  process.argv.splice(1, Infinity, resolve(file), ...args);
  // `fork` and `cluster` pass these on. A worker inherits only the flags that Node was started with.
  process.execArgv.push(...flags);
  threads.Worker = class Worker extends threads.Worker {
    constructor(script: string | URL, options?: WorkerOptions) {
      super(script, { ...options, execArgv: options?.execArgv ?? flags });
    }
  };
  Module.syncBuiltinESMExports();
  await import(REGISTER);
  // The program starts once the command has ended, so that its errors and exit code are its own.
  setImmediate(() => {
    process.exitCode = undefined;
    Module.runMain();
  });
}

/** Node takes its own flags only as it starts. */
function runInChild(args: string[]): Promise<number> {
  const child = spawn(process.execPath, ["--import", REGISTER, ...args], { stdio: "inherit" });
  const hasTerminal = [0, 1, 2].some((descriptor) => isatty(descriptor));
  // These are the names of this platform's signals.
  const signals = (Object.keys(constants.signals) as NodeJS.Signals[]).filter((name) => !OWN_SIGNALS.test(name));
  for (const name of signals) process.on(name, () => (hasTerminal && TERMINAL_SIGNALS.test(name)) || child.kill(name));
  return new Promise((done, fail) => {
    child.on("error", fail).on("close", (status, signal) => {
      if (!signal) return done(status ?? 1);
      // The caller is to see the same end. The status serves for a signal that Node ignores.
      process.removeAllListeners(signal).kill(process.pid, signal);
      done(128 + constants.signals[signal]);
    });
  });
}
