import { compareText } from "../../read/facts.js";
import { groupBy } from "../output/items.js";
import type { Counted } from "./events.js";

interface Placed {
  place: string | undefined;
}

/** Journals come in no order, and the report should not depend on it. Code given to `node -e` has no place. */
function byPlace(a: Placed, b: Placed): number {
  return a.place && b.place ? a.place.localeCompare(b.place) : Number(!a.place) - Number(!b.place);
}

/** One event for each identity, however many threads it was seen in, with the sum of their counts. */
export function mergeEvents<Event extends Placed>(
  events: Counted<Event>[],
  identityOf: (event: Event) => unknown[],
): Counted<Event>[] {
  return groupBy(events, (event) => JSON.stringify(identityOf(event)))
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([, group]) => {
      const count = group.reduce((sum, event) => sum + event.count, 0);
      return group
        .sort(byPlace)
        .slice(0, 1)
        .map((first) => ({ ...first, count }));
    });
}
