import { isExplained } from "../compiler/errors.js";
import { applyBaseline, readBaseline, writeBaseline } from "./baseline.js";
import type { Accepted, Flag } from "./baseline.js";
import { printJson, tidy } from "./output/items.js";
import type { Report } from "./output/items.js";
import { painterFor, plain } from "./output/terminal.js";
import { printFailure, printReport } from "./output/text.js";
import type { Item } from "./types.js";

// What `quacks check` and `quacks report` do with what they have found: the baseline, the output and the exit code.

const [CLEAN, HAS_FINDINGS, UNCHECKED] = [0, 1, 2];

export interface CommonOptions {
  baseline: string | undefined;
  update: boolean;
  json: boolean;
}

/** What a command has found, before a baseline is applied. */
export interface Audit extends Report {
  /** The flag or command without which a finding would not have been looked for. */
  flagOf(finding: Item): Flag | undefined;
  /** Whether this run looked for what a line of the baseline accepts. One file may serve several packages and commands. */
  wasSought(line: Accepted): boolean;
}

/** Runs a command, prints what it has found, and gives the exit code. */
export async function conclude<Options extends CommonOptions>(
  parse: () => Options,
  audit: (options: Options) => Promise<Audit>,
): Promise<number> {
  try {
    const options = parse();
    const accepted = options.baseline ? readBaseline(options.baseline, options.update) : [];
    const report = withBaseline(await audit(options), accepted, options);
    console.log(options.json ? printJson(report) : printReport(report, painterFor(process.stdout)));
    for (const failure of options.json ? report.failures : [])
      console.error(printFailure(failure, painterFor(process.stderr)).join("\n"));
    return report.failures.length ? UNCHECKED : report.findings.length ? HAS_FINDINGS : CLEAN;
  } catch (error) {
    // Not even a fault of ours may end with 1, which a script would take for findings.
    console.error(isExplained(error) ? `quacks: ${plain(error.message)}` : error);
    return UNCHECKED;
  }
}

function withBaseline(audit: Audit, accepted: Accepted[], { baseline, update }: CommonOptions): Report {
  const report = { ...audit, findings: tidy(audit.findings), notes: tidy(audit.notes), failures: tidy(audit.failures) };
  if (!baseline) return report;
  const endWith = (findings: Item[], sentence: string): Report => ({
    ...report,
    findings,
    summary: [...(report.summary ?? []), sentence],
  });
  if (update && !report.failures.length) {
    const current = audit.findings.map((item) => ({ ...item, flag: audit.flagOf(item) }));
    writeBaseline(baseline, [...accepted.filter((line) => !audit.wasSought(line)), ...current]);
    return endWith([], `Wrote ${baseline}, which accepts ${report.findings.length} found now.`);
  }
  const { fresh, stale } = applyBaseline(report.findings, accepted, (line) => audit.wasSought(line));
  return endWith(
    [...fresh, ...stale],
    update
      ? `${baseline} was not written, since the check is incomplete.`
      : `${baseline} accepts ${report.findings.length - fresh.length} found now.`,
  );
}
