import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { JOURNAL } from "../../run/events.js";

// Tests replace these.
const { openSync, writeSync } = fs;
const { stringify } = JSON;

const DIGITS = 12;

/** Counts one occurrence of an event, or so many `times`. The event is made only the first time. */
export type Journal<Event> = (key: string, event: () => Event, times?: number) => void;

/** Each count is written over its last one at once, since a process that is killed gets no time to write. */
export function createJournal<Event>(folder: string): Journal<Event> {
  const file = join(folder, randomUUID() + JOURNAL);
  const lines = new Map<string, { at: number; count: number }>();
  let descriptor: number | undefined;
  let end = 0;
  return (key, event, times = 1) => {
    const known = lines.get(key);
    const line = known ?? { at: end, count: 0 };
    const text = String((line.count += times)).padStart(DIGITS, "0") + (known ? "" : ` ${stringify(event())}\n`);
    try {
      const written = writeSync((descriptor ??= openSync(file, "w")), text, line.at);
      if (known) return;
      lines.set(key, line);
      end += written;
    } catch {
      // A process that has outlived the check finds the folder gone, and must go on all the same.
    }
  };
}
