import { spawn } from "node:child_process";
import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import type { Compiler, CompilerOptions } from "../../compiler/compiler.js";
import { UNDER_BUILD } from "../../project/options.js";

const ENDINGS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A run of `tsc` whose report is held back. */
export interface HeldRun {
  ended: Promise<{ status: number; printed: string }>;
  stop(): void;
}

/** Runs the project's own `tsc`, which never outlives this process. */
export function runTsc(compiler: Compiler, args: string[]): Promise<number> {
  return endOf(start(compiler, args, "inherit"));
}

export function holdTsc(compiler: Compiler, args: string[], { pretty }: CompilerOptions): HeldRun {
  // It cannot see the terminal through a pipe.
  const isPretty = pretty === undefined && process.stdout.isTTY && !process.env.NO_COLOR;
  const child = start(compiler, isPretty ? [...args, "--pretty"] : args, "pipe");
  let printed = "";
  child.stdout?.setEncoding("utf8").on("data", (text: string) => (printed += text));
  return { ended: endOf(child).then((status) => ({ status, printed })), stop: () => void child.kill("SIGKILL") };
}

function start({ tsc: [command, ...prefix] }: Compiler, args: string[], stdout: "inherit" | "pipe"): ChildProcess {
  const env = { ...process.env, [UNDER_BUILD]: "1" };
  return spawn(command, [...prefix, ...args], { stdio: ["inherit", stdout, "inherit"], env });
}

function endOf(child: ChildProcess): Promise<number> {
  const stop = (): void => void child.kill();
  const leave = (signal: NodeJS.Signals): never => process.exit(128 + constants.signals[signal]);
  // First, so that it has stopped writing when its stage is removed.
  process.prependListener("exit", stop);
  for (const signal of ENDINGS) process.on(signal, leave);
  return new Promise<number>((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve(status ?? 1));
  }).finally(() => {
    process.off("exit", stop);
    for (const signal of ENDINGS) process.off(signal, leave);
  });
}
