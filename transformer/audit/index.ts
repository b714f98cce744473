import type { Accepted } from "./baseline.js";
import { conclude } from "./conclude.js";
import type { Audit } from "./conclude.js";
import { examine } from "./examine.js";
import { parseOptions } from "./options.js";
import type { Options } from "./options.js";
import { progressOn } from "./output/terminal.js";

/** `quacks check`. It gives the exit code. */
export function check(args: string[]): Promise<number> {
  return conclude(() => parseOptions(args), auditPackage);
}

async function auditPackage(options: Options): Promise<Audit> {
  const progress = progressOn(process.stderr);
  const { flags, ...report } = await examine(options, progress).finally(() => progress(""));
  const given = { "--strict": options.strict, "--exercise": options.exercise, "--run": !!options.run, report: false };
  const unchecked = [...report.failures, ...report.notes.filter(({ kind }) => kind === "skipped")];
  const wasSought = ({ entry, flag }: Accepted): boolean =>
    `${entry}/`.startsWith(`${report.name}/`) &&
    (!flag || (given[flag] && !report.failures.length)) &&
    !unchecked.some((item) => item.entry === entry);
  return { ...report, flagOf: (finding) => flags.get(finding), wasSought };
}
