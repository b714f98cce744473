import { isAbsolute, relative, sep } from "node:path";
import { compareText } from "../../read/facts.js";
import { groupBy, sentenceOfCalls } from "../output/items.js";
import { mergeEvents } from "../run/distinct.js";
import type { Counted } from "../run/events.js";
import type { Item, Outcome } from "../types.js";
import type { Event, Violation } from "./protocol.js";

type Seen = Counted<Violation>;

/** So many further functions are named beside a finding. */
const MOST_NAMED = 3;

/** What the journals of a command come to. */
export function summarise(events: Counted<Event>[]): Outcome {
  const calls = events.reduce((sum, { kind, count }) => sum + (kind === "call" ? count : 0), 0);
  const seen = mergeEvents(
    events.filter((event) => event.kind === "violation"),
    ({ at, fault, byTest }) => [at, fault, byTest],
  );
  const identityOf = ({ fault, isMember, at }: Seen): string => (isMember ? fault : `${at} ${fault}`);
  const own = seen.filter(({ byTest }) => !byTest);
  const found = new Set(own.map(identityOf));
  const findings = groupBy(own, identityOf).map(([, group]) => ({
    ...itemOf(group),
    kind: "violation",
    fault: group[0] && faultOf(group[0]),
  }));
  const notes = groupBy(
    seen.filter((each) => each.byTest && !found.has(identityOf(each))),
    ({ at, byTest, fault, isMember }) => (byTest === "indirectly" && isMember ? fault : `${at} ${byTest}`),
  ).map(([, group]) => noteOf(group));
  // The notes about what tests pass come first, since the others follow from them.
  notes.sort((a, b) => compareText(a.kind, b.kind));
  return { findings, notes, briefNotes: inBrief(notes), failures: [], calls, summary: [sentenceOfCalls(calls)] };
}

function fromHere(file: string): string {
  return relative(".", file).replaceAll(sep, "/");
}

/** A baseline is shared between machines, so the file that declares a member is named from the working folder. */
function faultOf({ fault }: Seen): string {
  const end = fault.indexOf("#");
  return isAbsolute(fault) && end > 0 ? fromHere(fault.slice(0, end)) + fault.slice(end) : fault;
}

/** Tests pass wrong arguments on purpose, so a person needs only the names. */
function inBrief(notes: Item[]): string[] {
  const lines = { caller: "A test gives a wrong argument to", excused: "A test's wrong argument goes on to" };
  return Object.entries(lines).flatMap(([kind, words]) => {
    const names = [...new Set(notes.filter((note) => note.kind === kind).map(({ path }) => path))];
    return names.length ? `${words} ${names.join(", ")}` : [];
  });
}

function noteOf(group: Seen[]): Item {
  const item = itemOf(group);
  return group[0]?.byTest === "directly"
    ? { ...item, kind: "caller", message: `a test passes a wrong argument: ${item.message}` }
    : { ...item, kind: "excused", message: `${item.message}, after a test passed a wrong argument` };
}

/** One item for the sightings of one fault. It is listed under a function that returned the value, if any did. */
function itemOf(group: Seen[]): Omit<Item, "kind"> {
  const sorted = group.toSorted((a, b) => compareText(b.blame, a.blame) || b.count - a.count);
  // A group is never empty.
  const { path, at, message, place, byTest, blame } = sorted[0] as Seen;
  const others = [...new Set(sorted.map((each) => each.path))].slice(1);
  const more = others.length > MOST_NAMED ? ` and ${others.length - MOST_NAMED} more` : "";
  const also = others.length ? ` (also in ${others.slice(0, MOST_NAMED).join(", ")}${more})` : "";
  const party = blame === "caller" && !byTest ? "the caller is at fault: " : "";
  return {
    entry: fromHere(at.slice(0, at.lastIndexOf(":"))),
    path,
    message: party + message + also,
    at,
    count: group.reduce((sum, { count }) => sum + count, 0),
    place,
  };
}
