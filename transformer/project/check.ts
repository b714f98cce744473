import { relative } from "node:path";
import { BuildError } from "../compiler/errors.js";
import type { Problem } from "../read/problems.js";
import type { Options } from "../rewrite/plan.js";
import { warn } from "../rewrite/report.js";
import { fileFilter } from "./globs.js";

// Which functions check their own calls. The environment overrides a host's option, and that the tsconfig's.

/** All files, none, or those that globs match. The globs are relative to the tsconfig. */
export type CheckOption = boolean | string | readonly string[];

export function parseCheck(option: unknown, refuse: (reason: string) => BuildError): CheckOption | undefined {
  // The filter has seen that it is one of the three.
  if (option === undefined || fileFilter(option, ".")) return option as CheckOption | undefined;
  throw refuse('"check" must be true, false or a list of globs, such as ["src/api/**"].');
}

/** It is read anew for each file, which is how Turbopack learns that the file's output depends on it. */
export function checkSwitch(): "on" | "off" | "report" | undefined {
  const value = process.env.QUACKS_CHECK;
  if (value === "on" || value === "off" || value === "report") return value;
  if (!value) return undefined;
  throw new BuildError(
    `The environment variable QUACKS_CHECK is ${JSON.stringify(value)}. Set it to on or off, or to report, or unset it.`,
  );
}

export function checking(
  option: CheckOption | undefined,
  configFile: string,
): Pick<Options, "checks" | "checksTags" | "reports"> {
  const forced = checkSwitch();
  const checks = fileFilter(forced ? forced !== "off" : (option ?? false), configFile);
  return { checks: checks ?? (() => false), checksTags: forced !== "off", reports: forced === "report" };
}

/** A glob with a slip in it would leave everything unchecked without a word. */
export function warnIfUnmatched(name: string, option: unknown, configFile: string, files: readonly string[]): void {
  const matches = typeof option === "boolean" || !files.length ? undefined : fileFilter(option, configFile);
  if (matches && !files.some((file) => matches(file))) {
    warn(
      `In ${relative(".", configFile)}, ${name} matches no file of the project. Its globs are relative to that tsconfig.`,
    );
  }
}

/** Names what `check` had to leave unchecked. */
export function printWarnings(warnings: readonly Problem[]): void {
  for (const { file, line, column, message } of warnings) warn(`${relative(".", file)}(${line},${column}): ${message}`);
}
