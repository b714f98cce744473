import type { Counted } from "./events.js";
import type { Violation } from "./plan.js";

/** One violation, however many threads and files of an entry it was seen in. */
export type Distinct = Violation & { target: number; count: number };

/** Journals come in no order, and the report should not depend on it. Code given to `node -e` has no place. */
function byPlace(a: Violation, b: Violation): number {
  return a.place && b.place ? a.place.localeCompare(b.place) : Number(!a.place) - Number(!b.place);
}

/** The violations among the events of one specifier. */
export function distinctViolations(events: Counted[]): Distinct[] {
  const found = new Map<string, Distinct>();
  for (const event of events) {
    if (event.kind !== "violation") continue;
    const key = JSON.stringify([event.path, event.identity, event.followsMisuse]);
    const known = found.get(key);
    const [first = event] = [event, ...(known ? [known] : [])].sort(byPlace);
    found.set(key, { ...first, count: event.count + (known?.count ?? 0) });
  }
  return [...found].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, violation]) => violation);
}
