import type { Item } from "../types.js";
import { groupBy } from "./items.js";
import type { Report } from "./items.js";
import { plain } from "./terminal.js";
import type { Paint } from "./terminal.js";

/** Notes beyond these are only in `--json`. */
const MOST_NOTES = 20;
const LONGEST_NOTE = 400;

const count = (amount: number, one: string, many = `${one}s`): string => `${amount} ${amount === 1 ? one : many}`;

/** The report for people: findings by entry, then notes, then what could not be checked, then the verdict. */
export function printReport(report: Report, paint: Paint): string {
  const { name, version, entries, findings, notes, failures, summary = [] } = report;
  const sections = [
    ...(entries ? printFindings(findings, paint) : [printByFunction(findings, paint)]),
    notes.length ? [paint("bold", "Notes"), ...printNotes(report.briefNotes?.map(cut) ?? linesOf(notes), paint)] : [],
    failures.length ? [paint("bold", "Could not check"), ...failures.flatMap((item) => printFailure(item, paint))] : [],
  ];
  const verdict = [
    findings.length
      ? paint("red", count(findings.length, "finding"))
      : paint(failures.length ? "dim" : "green", "no findings"),
    ...(notes.length ? [count(notes.length, "note")] : []),
    ...(failures.length ? [paint("red", `${failures.length} not checked`)] : []),
  ];
  const title = paint("bold", plain(version ? `${name} ${version}` : name));
  const compared = entries ? ` (${count(entries.length, "entry", "entries")} compared)` : "";
  const last = `${title}: ${verdict.join(", ")}${compared}`;
  return [...sections, [...summary.map(plain), last]]
    .filter((lines) => lines.length)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

/** What several entries pass on from one declaration is shown under the first. */
function printFindings(findings: Item[], paint: Paint): string[][] {
  const twins = new Map(
    groupBy(findings, ({ path, message, at }) => JSON.stringify([path, message, at])).map(([, [first, ...others]]) => [
      first,
      others,
    ]),
  );
  const firsts = findings.filter((item) => twins.has(item));
  return groupBy(firsts, ({ entry }) => entry).map(([entry, items]) => [
    paint("bold", plain(entry)),
    ...items.flatMap((item) => {
      const others = [...new Set(twins.get(item)?.map((twin) => twin.entry))].filter((each) => each !== entry);
      const also = others.length ? [`    ${paint("dim", plain(`also in ${cut(others.join(", "))}`))}`] : [];
      return [...printItem(item, item.path || "the export itself", paint), ...also];
    }),
  ]);
}

/** A project's findings need no headings. Those that say the same of one named type are shown under the first. */
function printByFunction(findings: Item[], paint: Paint): string[] {
  const sayingOf = ({ message, fault = "", at }: Item): string => {
    const words = message.slice(Math.max(0, message.indexOf(": expected ")));
    return /^: expected [^,]*\b[A-Z][^,]*, received \w+$/.test(words) ? words : `${at} ${fault}`;
  };
  return groupBy(findings, sayingOf).flatMap(([, [first, ...others]]) => {
    if (!first) return [];
    const names = [...new Set(others.map(({ path }) => path))].join(", ");
    const message = names ? `${first.message} (the same in ${cut(names)})` : first.message;
    return printItem({ ...first, message }, first.path, paint);
  });
}

export function printFailure(item: Item, paint: Paint): string[] {
  return printItem({ ...item, at: undefined }, [item.entry, item.path].filter(Boolean).join(" "), paint);
}

function printItem(item: Item, subject: string, paint: Paint): string[] {
  const details = [...detailsOf(item), ...(item.by ? [`by ${item.by.join(" and ")}`] : [])];
  return [
    `  ${paint("red", "✗")} ${paint("bold", plain(subject))}: ${plain(item.message)}`,
    ...(details.length ? [`    ${paint("dim", plain(details.join(", ")))}`] : []),
    ...(item.code?.split("\n") ?? []).map((line) => `      ${plain(line)}`),
  ];
}

function detailsOf({ at, kind, count: times, place }: Item): string[] {
  return [
    ...(at ? [`${kind === "undeclared" ? "belongs in" : "declared at"} ${at}`] : []),
    ...(times ? [`seen ${count(times, "time")}`] : []),
    ...(place ? [`as at ${place}`] : []),
  ];
}

function linesOf(notes: Item[]): string[] {
  const undeclared = notes.filter(({ kind }) => kind === "undeclared");
  return [
    ...notes
      .filter(({ kind }) => kind !== "undeclared")
      .map((note) => {
        const details = note.count ? ` (${detailsOf(note).join(", ")})` : "";
        return `${[note.entry, note.path].filter(Boolean).join(" ")}: ${cut(note.message)}${details}`;
      }),
    ...groupBy(undeclared, ({ entry }) => entry).map(
      ([entry, items]) => `${entry}: exported, but not declared: ${cut(items.map(({ path }) => path).join(", "))}`,
    ),
  ];
}

function printNotes(lines: string[], paint: Paint): string[] {
  const more = lines.length > MOST_NOTES ? [`and ${lines.length - MOST_NOTES} more, which --json lists`] : [];
  return [...lines.slice(0, MOST_NOTES), ...more].map((line) => `  ${paint("yellow", "-")} ${plain(line)}`);
}

function cut(text: string): string {
  return text.length > LONGEST_NOTE ? `${text.slice(0, LONGEST_NOTE)}... (--json has the rest)` : text;
}
