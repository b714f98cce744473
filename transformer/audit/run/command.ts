import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { FOLDER } from "./plan.js";

const PRELOAD = fileURLToPath(new URL("../child/run/preload.js", import.meta.url));
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Runs a command in the shell, with each Node process in it following the plan in `folder`. Its output goes to
 * standard error, so that standard output is the report alone. It gives how the command failed, if it did.
 */
export function runWatched(command: string, folder: string): Promise<string | undefined> {
  // `--import` would do too, but it changes when a CommonJS program's first promises run.
  const preload = `--require "${PRELOAD.replace(/["\\]/g, "\\$&")}"`;
  const env = { ...process.env, [FOLDER]: folder, NODE_OPTIONS: `${preload} ${process.env.NODE_OPTIONS ?? ""}`.trim() };
  const child = spawn(command, { shell: true, env, stdio: ["inherit", 2, 2] });
  // An interrupted command has still seen something, which is then reported.
  const pass = (signal: NodeJS.Signals): boolean => child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, pass);
  return new Promise<string | undefined>((done) => {
    child.on("error", (error) => done(`could not be started (${error.message})`));
    child.on("exit", (status, signal) =>
      done(signal ? `was ended by ${signal}` : status ? `exited with ${status}` : undefined),
    );
  }).finally(() => SIGNALS.forEach((signal) => process.off(signal, pass)));
}
