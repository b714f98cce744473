import { randomInt } from "node:crypto";
import { membersOf } from "../members.js";
import type { DeclaredEntry, Item, Outcome, Progress, Subject } from "../types.js";
import { programOf, specifierFor } from "./code.js";
import { search } from "./search.js";
import type { Search } from "./search.js";

const RUNS_FOR_A_MEMBER = 5;
const FEWEST_RUNS = 100;
const MOST_RUNS = 500;
const SECONDS_FOR_AN_ENTRY = 60;

/** `--exercise`: what calls with made-up arguments show of the package. */
export async function exercisePackage(
  subject: Subject,
  seed: number = randomInt(2 ** 31),
  progress: Progress,
): Promise<Outcome> {
  const outcome: Outcome = { findings: [], notes: [], failures: [], calls: 0 };
  // Several subpaths may lead to one file with the same declarations, and a search may take a minute.
  const earlier = new Map<string, { found: Search; tried: Set<string>; isCut: boolean }>();
  for (const entry of subject.entries) {
    const { specifier, how, file } = entry;
    const { length } = membersOf(entry).callable;
    if (!length) continue;
    const runs = Math.min(MOST_RUNS, Math.max(FEWEST_RUNS, RUNS_FOR_A_MEMBER * length));
    let steps = 0;
    const deadline = Date.now() + SECONDS_FOR_AN_ENTRY * 1000;
    const task = { entry: { specifier, how, file }, types: entry.descriptor(), seed, runs, deadline };
    const key = JSON.stringify([how, file, task.types]);
    const twin = earlier.get(key);
    const tried = twin?.tried ?? new Set<string>();
    const found =
      twin?.found ??
      (await search(task, ({ path }) => {
        tried.add(path);
        if (steps++ % 100 === 0) progress(`Exercising ${specifier} by ${how}: step ${steps}`);
      }));
    const isCut = twin?.isCut ?? Date.now() > deadline;
    earlier.set(key, { found: { ...found, calls: 0 }, tried, isCut });
    record(outcome, subject, entry, found, tried);
    const message = `was exercised by ${how} only in part, since that is stopped after ${SECONDS_FOR_AN_ENTRY} seconds`;
    if (isCut) outcome.notes.push({ entry: specifier, path: "", kind: "cut", message });
  }
  progress("");
  const calls = `${outcome.calls} ${outcome.calls === 1 ? "call" : "calls"}`;
  return { ...outcome, summary: [`Exercised with ${calls}. To replay them, add --seed ${seed}.`] };
}

function record(outcome: Outcome, subject: Subject, entry: DeclaredEntry, found: Search, tried: Set<string>): void {
  const members = membersOf(entry);
  const nameOf = (path: string): string => members.find(path)?.path ?? path;
  const add = (items: Item[], route: string, about: Pick<Item, "kind" | "message" | "code">): void => {
    const { path = route, at = entry.at } = members.find(route) ?? {};
    const twin = items.find((item) => item.entry === entry.specifier && item.path === path && item.kind === about.kind);
    if (twin) twin.by = [...new Set([...(twin.by ?? []), entry.how])];
    else items.push({ entry: entry.specifier, path, at, by: [entry.how], ...about });
  };
  for (const [path, { message, steps }] of found.faults) {
    const code = programOf(specifierFor(subject, entry), entry.how, found.isNamespace, steps);
    add(outcome.findings, path, { kind: "exercise", message, code });
  }
  for (const { path, what, code } of found.abandoned.values())
    add(outcome.notes, path, { kind: "mishap", message: `${what} after ${code}, and was left out` });
  // There may be several routes to one member, and one that worked is enough.
  const answered = [...tried].filter((path) => !found.unreached.includes(path));
  const told = new Set([...answered, ...found.faults.keys(), ...found.abandoned.keys()].map(nameOf));
  const unreached = [...new Set(found.unreached.map(nameOf))].filter((path) => !told.has(path));
  if (unreached.length) {
    const names = unreached.map((path) => path || "the export itself").join(", ");
    add(outcome.notes, "", { kind: "unreached", message: `never gave a result: ${names}` });
  }
  if (found.failure)
    add(outcome.failures, "", { kind: "unexercised", message: `could not be exercised: ${found.failure}` });
  outcome.calls += found.calls;
}
