import { isAbsolute, relative } from "node:path";
import type { Item, Outcome } from "../types.js";

/** All that a check has to say. */
export interface Report extends Outcome {
  name: string;
  version: string | undefined;
  /** The specifiers that were compared, if a package was. */
  entries: string[] | undefined;
}

/** One item for what is seen both by `import` and by `require`, with paths as from the working folder. */
export function tidy(items: Item[]): Item[] {
  const shorten = (place?: string): string | undefined => (place && isAbsolute(place) ? relative(".", place) : place);
  const merged = new Map<string, Item>();
  for (const item of items) {
    const key = JSON.stringify([item.entry, item.path, item.kind, item.message, item.place]);
    const first = merged.get(key);
    if (first?.by && item.by) first.by = [...new Set([...first.by, ...item.by])];
    else if (!first) merged.set(key, { ...item, at: shorten(item.at), place: shorten(item.place) });
  }
  return [...merged.values()];
}

/** What could not be checked is among the notes, since the exit code already tells it from a finding. */
export function printJson({ name, findings, notes, failures, calls }: Report): string {
  const text = JSON.stringify({ package: name, findings, notes: [...failures, ...notes], calls }, null, 2);
  return text.replace(/[\x7f-\x9f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

export function groupBy<Each>(all: Each[], keyOf: (each: Each) => string): [string, Each[]][] {
  const groups = new Map<string, Each[]>();
  for (const each of all) if (!groups.get(keyOf(each))?.push(each)) groups.set(keyOf(each), [each]);
  return [...groups];
}

export function sentenceOfCalls(calls: number): string {
  return `The command made ${calls} checked ${calls === 1 ? "call" : "calls"}.`;
}
