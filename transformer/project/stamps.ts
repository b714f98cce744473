import { statSync } from "node:fs";

/** File systems round times, and their clocks lag this one by a tick. */
const CLOCK_SLACK_MS = 20;

function stampOf(path: string): { text: string; changedAt: number } {
  const stats = statSync(path, { throwIfNoEntry: false });
  return { text: `${stats?.mtimeMs} ${stats?.ctimeMs} ${stats?.size}`, changedAt: stats?.ctimeMs ?? 0 };
}

/** Tells whether any of some files has changed since they were read. */
export class Stamps {
  readonly #stamps = new Map<string, string>();

  /** `readAt` is when the reading began. A file that changed after that may have been read too early. */
  constructor(paths: Iterable<string>, readAt: number) {
    const now = Date.now();
    for (const path of paths) {
      const { text, changedAt } = stampOf(path);
      const isDoubtful = changedAt > readAt - CLOCK_SLACK_MS && changedAt <= now + CLOCK_SLACK_MS;
      this.#stamps.set(path, isDoubtful ? "" : text);
    }
  }

  get paths(): string[] {
    return [...this.#stamps.keys()];
  }

  get changed(): string[] {
    return [...this.#stamps].flatMap(([path, stamp]) => (stampOf(path).text === stamp ? [] : path));
  }

  get haveChanged(): boolean {
    for (const [path, stamp] of this.#stamps) if (stampOf(path).text !== stamp) return true;
    return false;
  }
}
