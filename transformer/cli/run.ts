import { spawn } from "node:child_process";
import { constants } from "node:os";
import { BuildError } from "../compiler/errors.js";
import { isFile } from "../project/tsconfig.js";

/** Runs Node with the hooks. Flags before the file are Node's, and what follows it is the program's. */
export function run(args: string[]): Promise<number> {
  const [first] = args;
  if (first === undefined) throw new BuildError("Name a file to run, as in: quacks run app.ts");
  if (/\.[cm]?[jt]sx?$/.test(first) && !first.startsWith("-") && !isFile(first))
    throw new BuildError(`Cannot find ${first}. Check the path.`);
  const register = new URL("../hosts/node/register.js", import.meta.url).href;
  const child = spawn(process.execPath, ["--import", register, ...args], { stdio: "inherit" });
  // A terminal sends Ctrl-C to both processes, so only the others are passed on.
  process.on("SIGINT", () => process.stdin.isTTY || child.kill("SIGINT"));
  for (const signal of ["SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => {
    child
      .on("error", reject)
      .on("close", (status, signal) => resolve(signal ? 128 + constants.signals[signal] : (status ?? 1)));
  });
}
