import { relative } from "node:path";
import type { DeclaredEntry, Item, Outcome, Subject } from "../types.js";
import { mergeEvents } from "./distinct.js";
import type { Counted } from "./events.js";
import { membersOf } from "../members.js";
import { sentenceOfCalls } from "../output/items.js";
import type { Event } from "./plan.js";

type Seen = Counted<Event>;

const UNREACHABLE =
  "The command ran the package as an ES module in a loader of its own, as Jest does with --experimental-vm-modules. " +
  "Calls made so cannot be watched. Have the runner compile the package to CommonJS, or use another runner.";

const FILES_NAMED = 3;

const has = (events: Seen[], wanted: Event["kind"]): boolean => events.some(({ kind }) => kind === wanted);

/** What the events come to. Their targets are places in the subject's entries. */
export function summarise(subject: Subject, events: Seen[], failure: string | undefined): Outcome {
  const calls = events.reduce((sum, { kind, count }) => sum + (kind === "call" ? count : 0), 0);
  const outcome: Outcome = { findings: [], notes: [], failures: [], calls };
  const isWatched = has(events, "load");
  const message = failure ?? (isWatched ? undefined : whyUnwatched(events, subject));
  if (message) outcome.failures.push({ entry: subject.name, path: "", kind: "command", message });
  if (!isWatched) return outcome;
  for (const specifier of new Set(subject.entries.map((entry) => entry.specifier))) {
    const own = events.filter(({ target }) => subject.entries[target]?.specifier === specifier);
    const loaded = subject.entries.filter((_entry, at) => own.some(({ target }) => target === at));
    for (const item of violationsIn(own, subject.entries))
      (item.kind === "violation" ? outcome.findings : outcome.notes).push(item);
    outcome.notes.push(...gapsIn(own, loaded).map((gap) => ({ entry: specifier, path: "", ...gap })));
  }
  return { ...outcome, summary: [sentenceOfCalls(calls)] };
}

function whyUnwatched(events: Seen[], { entries }: Subject): string {
  if (has(events, "unreachable")) return UNREACHABLE;
  const files = entries.slice(0, FILES_NAMED).map(({ file }) => relative(".", file));
  return (
    `The command never loaded the package (${files.join(", ")}${entries.length > FILES_NAMED ? ", ..." : ""}). ` +
    "It has to load an entry in Node, not the sources or a bundle, and to keep NODE_OPTIONS."
  );
}

function violationsIn(events: Seen[], entries: DeclaredEntry[]): Item[] {
  const distinct = mergeEvents(
    events.filter((event) => event.kind === "violation"),
    ({ path, identity, followsMisuse }) => [path, identity, followsMisuse],
  );
  return distinct.flatMap(({ target, path, blame, followsMisuse, message, count, place }) => {
    const entry = entries[target];
    if (!entry) return [];
    const at = membersOf(entry).find(path)?.at ?? entry.at;
    const item = { entry: entry.specifier, path, at, count, place };
    if (blame === "caller") return { ...item, kind: "caller", message: `the caller is at fault: ${message}` };
    if (followsMisuse) return { ...item, kind: "excused", message: `${message}, on an object given wrong arguments` };
    return { ...item, kind: "violation", message };
  });
}

/** What the command says nothing about. */
function gapsIn(events: Seen[], loaded: DeclaredEntry[]): Pick<Item, "kind" | "message">[] {
  const missed = has(events, "unreachable") ? [{ kind: "unwatched", message: UNREACHABLE }] : [];
  if (!has(events, "load")) return missed.length ? missed : [{ kind: "uncalled", message: "never loaded" }];
  const members = new Set(loaded.flatMap((entry) => membersOf(entry).callable));
  for (const event of events) if (event.kind === "call") members.delete(event.path);
  const aliases = ["", ...events.flatMap((event) => (event.kind === "alias" ? event.path : []))];
  const isUsed = events.some((event) => event.kind === "call" && aliases.includes(event.path));
  for (const alias of isUsed ? aliases : []) members.delete(alias);
  const names = [...members].map((path) => path || "the export itself");
  return names.length ? [...missed, { kind: "uncalled", message: `never called: ${names.join(", ")}` }] : missed;
}
