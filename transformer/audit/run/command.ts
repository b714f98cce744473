import { spawn } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { readEvents } from "./events.js";
import type { Counted } from "./events.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface Watch {
  /** A line for the shell, or a program and its arguments. */
  command: string | string[];
  /** The module that each Node process and worker of the command starts with. */
  preload: URL;
  /** Fills the folder in which they keep their journals, and gives the variables that lead them to it. */
  prepare: (folder: string) => Record<string, string>;
}

/**
 * Runs a command, and gives what its processes wrote down, and how it failed if it did. Its output goes to standard
 * error, so that standard output is the report alone.
 */
export async function watchCommand<Event>({
  command,
  preload,
  prepare,
}: Watch): Promise<{ events: Counted<Event>[]; failure: string | undefined }> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "quacks-run-")));
  try {
    // `--import` would do too, but it changes when a CommonJS program's first promises run.
    const required = `--require "${fileURLToPath(preload).replace(/["\\]/g, "\\$&")}"`;
    const ending = await run(command, {
      ...process.env,
      ...prepare(folder),
      NODE_OPTIONS: `${required} ${process.env.NODE_OPTIONS ?? ""}`.trim(),
      // The project's own programs are found as they are in its scripts.
      PATH: resolve("node_modules/.bin") + delimiter + (process.env.PATH ?? ""),
    });
    return { events: readEvents(folder), failure: ending && `The command ${ending}: ${[command].flat().join(" ")}` };
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

function run(command: string | string[], env: NodeJS.ProcessEnv): Promise<string | undefined> {
  const [program = "", ...args] = [command].flat();
  // On Windows, npm's programs are scripts that only the shell can start.
  const shell = typeof command === "string" || process.platform === "win32";
  const passed = shell ? args.map((arg) => `"${arg.replaceAll('"', '""')}"`) : args;
  const child = spawn(program, passed, { shell, env, stdio: ["inherit", 2, 2] });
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
