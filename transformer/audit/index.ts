import { BuildError } from "../compiler/errors.js";
import { applyBaseline, readBaseline, writeBaseline } from "./baseline.js";
import type { Accepted } from "./baseline.js";
import { examine } from "./examine.js";
import { parseOptions } from "./options.js";
import type { Options } from "./options.js";
import { printJson, tidy } from "./report/items.js";
import type { Report } from "./report/items.js";
import { painterFor, plain, progressOn } from "./report/terminal.js";
import { printFailure, printReport } from "./report/text.js";
import type { Progress } from "./types.js";

const [CLEAN, HAS_FINDINGS, UNCHECKED] = [0, 1, 2];

/** `quacks check`. It gives the exit code. */
export async function check(args: string[]): Promise<number> {
  const progress = progressOn(process.stderr);
  try {
    const options = parseOptions(args);
    const report = await makeReport(options, progress).finally(() => progress(""));
    console.log(options.json ? printJson(report) : printReport(report, painterFor(process.stdout)));
    for (const failure of options.json ? report.failures : [])
      console.error(printFailure(failure, painterFor(process.stderr)).join("\n"));
    return report.failures.length ? UNCHECKED : report.findings.length ? HAS_FINDINGS : CLEAN;
  } catch (error) {
    // Not even a fault of ours may end with 1, which a script would take for findings.
    const isExplained = error instanceof BuildError || (error instanceof Error && "syscall" in error);
    console.error(isExplained ? `quacks: ${plain(error.message)}` : error);
    return UNCHECKED;
  }
}

async function makeReport(options: Options, progress: Progress): Promise<Report> {
  const { baseline, update } = options;
  const accepted = baseline ? readBaseline(baseline, update) : [];
  const { flags, ...all } = await examine(options, progress);
  const report = { ...all, findings: tidy(all.findings), notes: tidy(all.notes), failures: tidy(all.failures) };
  if (!baseline) return report;

  const given = { "--strict": options.strict, "--exercise": options.exercise, "--run": !!options.run };
  const unchecked = [...report.failures, ...report.notes.filter(({ kind }) => kind === "skipped")];
  // One file may serve several packages, and runs with different flags.
  const wasSought = ({ entry, flag }: Accepted): boolean =>
    `${entry}/`.startsWith(`${report.name}/`) &&
    (!flag || (given[flag] && !report.failures.length)) &&
    !unchecked.some((item) => item.entry === entry);
  const conclude = (findings: Report["findings"], sentence: string): Report => ({
    ...report,
    findings,
    summary: [...(report.summary ?? []), sentence],
  });
  if (update && !report.failures.length) {
    const current = all.findings.map((item) => ({ ...item, flag: flags.get(item) }));
    writeBaseline(baseline, [...accepted.filter((each) => !wasSought(each)), ...current]);
    return conclude([], `Wrote ${baseline}, which accepts ${report.findings.length} found now.`);
  }
  const { fresh, stale } = applyBaseline(report.findings, accepted, wasSought);
  return conclude(
    [...fresh, ...stale],
    update
      ? `${baseline} was not written, since the check is incomplete.`
      : `${baseline} accepts ${report.findings.length - fresh.length} found now.`,
  );
}
