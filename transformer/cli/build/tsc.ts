import { spawn } from "node:child_process";
import { constants } from "node:os";
import type { Compiler } from "../../compiler/compiler.js";
import { UNDER_BUILD } from "../../project/options.js";

const ENDINGS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs the project's own `tsc`, which never outlives this process. */
export function runTsc({ tsc: [command, ...prefix] }: Compiler, args: string[]): Promise<number> {
  const child = spawn(command, [...prefix, ...args], { stdio: "inherit", env: { ...process.env, [UNDER_BUILD]: "1" } });
  const stop = (): void => void child.kill();
  const leave = (signal: NodeJS.Signals): never => process.exit(128 + constants.signals[signal]);
  process.on("exit", stop);
  for (const signal of ENDINGS) process.on(signal, leave);
  return new Promise<number>((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve(status ?? 1));
  }).finally(() => {
    process.off("exit", stop);
    for (const signal of ENDINGS) process.off(signal, leave);
  });
}
