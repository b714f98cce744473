import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { link } from "../../../../runtime/descriptor/link.js";
import { runWatched } from "./command.js";
import { readEvents } from "./events.js";
import type { Counted } from "./events.js";
import { nameMembers } from "./members.js";
import { writePlan } from "./prepare.js";
import type { Item, Outcome, Subject } from "./subject.js";
import { distinctViolations, printOccurrences } from "./summary.js";

/** `--run`: what a command, such as the package's tests, shows of the package. */
export async function runCommand(command: string, given: Subject[]): Promise<Outcome> {
  // A file has one set of exports, however it is loaded, and `require` gives those as they are.
  const subjects = given
    .map((subject) => ({ ...subject, file: realpathSync(subject.file) }))
    .sort((a, b) => Number(a.how === "import") - Number(b.how === "import"))
    .filter(({ file }, at, all) => all.findIndex((other) => other.file === file) === at);
  const folder = mkdtempSync(join(tmpdir(), "quacks-run-"));
  try {
    writePlan(subjects, folder);
    const failure = await runWatched(command, folder);
    const events = readEvents(folder);
    const outcome = summarise(events, subjects);
    return { ...outcome, failure: failure ? `The command ${failure}: ${command}` : whyUnwatched(events, subjects) };
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

const UNREACHABLE =
  "The command ran the package as an ES module in a loader of its own, as Jest does with --experimental-vm-modules. " +
  "Calls made so cannot be watched. Have the runner compile the package to CommonJS, or use another runner.";

function whyUnwatched(events: Counted[], subjects: Subject[]): string | undefined {
  if (events.some(({ kind }) => kind === "load")) return undefined;
  if (events.some(({ kind }) => kind === "unreachable")) return UNREACHABLE;
  const files = subjects.slice(0, 3).map(({ file }) => relative(".", file));
  return (
    `The command never loaded the package (${files.join(", ")}${subjects.length > 3 ? ", ..." : ""}). ` +
    "It has to load an entry in Node, not the sources or a bundle, and to keep NODE_OPTIONS."
  );
}

function summarise(events: Counted[], subjects: Subject[]): Outcome {
  const entryOf = (target: number): string => subjects[target]?.entry ?? ".";
  const findings: Item[] = [];
  const notes: Item[] = [];
  for (const violation of distinctViolations(events, entryOf)) {
    const { target, path, blame, isExcused } = violation;
    const item = { entry: entryOf(target), path, message: `${violation.message} (${printOccurrences(violation)})` };
    if (blame === "caller") notes.push({ ...item, kind: "caller" });
    else if (!isExcused) findings.push({ ...item, kind: "violation" });
    else notes.push({ ...item, kind: "excused", message: `${item.message}, on an object given wrong arguments` });
  }
  if (events.some(({ kind }) => kind === "load")) notes.push(...gaps(events, subjects));
  const calls = events.reduce((sum, { kind, count }) => sum + (kind === "call" ? count : 0), 0);
  return { findings, notes, calls };
}

/** What the command says nothing about, entry by entry. */
function gaps(events: Counted[], subjects: Subject[]): Item[] {
  return [...new Set(subjects.map(({ entry }) => entry))].flatMap((entry): Item[] => {
    const own = events.filter(({ target }) => subjects[target]?.entry === entry);
    const note = (kind: string, message: string): Item[] => [{ entry, path: "", kind, message }];
    const missed = own.some(({ kind }) => kind === "unreachable") ? note("unwatched", UNREACHABLE) : [];
    const loaded = subjects.filter((_subject, at) => own.some(({ kind, target }) => kind === "load" && target === at));
    if (!loaded.length) return missed.length ? missed : note("uncalled", "never loaded");
    const members = new Set(loaded.flatMap(({ types }) => nameMembers(link(types, [])[0] ?? { kind: "any" }).callable));
    for (const event of own) if (event.kind === "call") members.delete(event.path);
    const names = [...members].map((path) => path || "the export itself");
    return [...missed, ...(names.length ? note("uncalled", `never called: ${names.join(", ")}`) : [])];
  });
}
