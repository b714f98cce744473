import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** How the name of each thread's journal ends. A line of one is a count, a space, and an event as JSON. */
export const JOURNAL = ".journal";

export type Counted<Event> = Event & { count: number };

/** What all of the command's threads wrote down. */
export function readEvents<Event>(folder: string): Counted<Event>[] {
  const journals = readdirSync(folder).filter((name) => name.endsWith(JOURNAL));
  // What follows the last line break is empty, or was cut short.
  const lines = journals.flatMap((name) => readFileSync(join(folder, name), "utf8").split("\n").slice(0, -1));
  return lines.map((line) => {
    const space = line.indexOf(" ");
    // The journal holds nothing else.
    return { ...(JSON.parse(line.slice(space)) as Event), count: Number(line.slice(0, space)) };
  });
}
