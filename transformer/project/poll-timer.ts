import { watch } from "node:fs";
import type { FSWatcher } from "node:fs";
import { posix } from "node:path";

// Times the pause between two polls of a command that watches.

/** An editor saves in several steps, and a file's time has to lie clearly before the reading of it. */
const SETTLE_MS = 25;

/** Cuts a pause between two polls short, where the system tells of a change to one of some files. */
export class PollTimer {
  readonly #watchers: FSWatcher[] = [];
  #timer: NodeJS.Timeout | undefined;
  #wake: (() => void) | undefined;

  constructor(files: string[]) {
    const own = new Set(files.filter((file) => !file.includes("/node_modules/")));
    try {
      for (const folder of new Set([...own].map((file) => posix.dirname(file)))) {
        const watcher = watch(folder, (_, name) => own.has(`${folder}/${name}`) && this.#wakeIn(SETTLE_MS));
        this.#watchers.push(watcher.on("error", () => watcher.close()));
      }
    } catch {
      // The polls will see it.
    }
  }

  sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
      this.#wakeIn(milliseconds);
    });
  }

  close(): void {
    for (const watcher of this.#watchers) watcher.close();
  }

  #wakeIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#wake?.(), milliseconds);
  }
}
