import { spawn } from "node:child_process";
import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import type { Compiler, CompilerOptions } from "../compiler/compiler.js";
import { UNDER_BUILD } from "../project/options.js";

/** Texts by path. */
export type Outputs = ReadonlyMap<string, string>;

const ENDINGS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A run of `tsc` whose report is held back. */
export interface HeldRun {
  /** `isWhole` is false if it was killed, and so may have left half a file. */
  ended: Promise<{ status: number; printed: string; isWhole: boolean }>;
  stop(): void;
}

/**
 * Runs the project's own `tsc`, which never outlives this process.
 *
 * @param afterwards Is called once `tsc` has stopped writing, even if the build was interrupted.
 */
export function runTsc({ tsc }: Compiler, args: string[], afterwards?: () => void): Promise<number> {
  return endOf(start([...tsc, ...args], ["inherit", "inherit"]), afterwards);
}

/** Runs a `tsc` that is a script, and has it write these texts where it would write those files. */
export function runTscWith({ tsc: [node, ...script] }: Compiler, args: string[], outputs: Outputs): Promise<number> {
  const substitute = new URL("substitute.js", import.meta.url).href;
  const child = start([node, "--import", substitute, ...script, ...args], ["pipe", "inherit"]);
  // If it ends before it has read them, its status says so.
  child.stdin?.on("error", () => undefined).end(JSON.stringify([...outputs]));
  return endOf(child);
}

export function holdTsc({ tsc }: Compiler, args: string[], { pretty }: CompilerOptions): HeldRun {
  // It cannot see the terminal through a pipe.
  const isPretty = pretty === undefined && process.stdout.isTTY && !process.env.NO_COLOR;
  const child = start([...tsc, ...args, ...(isPretty ? ["--pretty"] : [])], ["inherit", "pipe"]);
  let printed = "";
  child.stdout?.setEncoding("utf8").on("data", (text: string) => (printed += text));
  return {
    ended: endOf(child).then((status) => ({ status, printed, isWhole: !child.signalCode })),
    stop: () => void child.kill("SIGKILL"),
  };
}

function start([command, ...args]: [string, ...string[]], streams: ("inherit" | "pipe")[]): ChildProcess {
  return spawn(command, args, { stdio: [...streams, "inherit"], env: { ...process.env, [UNDER_BUILD]: "1" } });
}

function endOf(child: ChildProcess, afterwards?: () => void): Promise<number> {
  const stop = (): void => void child.kill();
  let interruption: NodeJS.Signals | undefined;
  const leave = (signal: NodeJS.Signals): void => {
    if (!afterwards) process.exit(128 + constants.signals[signal]);
    interruption = signal;
    child.kill("SIGKILL");
  };
  // First, so that it has stopped writing when its stage is removed.
  process.prependListener("exit", stop);
  for (const signal of ENDINGS) process.on(signal, leave);
  return new Promise<number>((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve(status ?? 1));
  })
    .then((status) => {
      afterwards?.();
      return interruption ? process.exit(128 + constants.signals[interruption]) : status;
    })
    .finally(() => {
      process.off("exit", stop);
      for (const signal of ENDINGS) process.off(signal, leave);
    });
}
