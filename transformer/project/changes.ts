import { PollTimer } from "./poll-timer.js";
import { Stamps } from "./stamps.js";

// What the commands that watch have in common. They poll, which works alike on every file system.

const SHORTEST_PAUSE_MS = 200;
/** The share of one core that waiting for a change may use. */
const POLL_SHARE = 1 / 20;

export function sayWithTime(text: string): void {
  console.log(`${new Date().toLocaleTimeString()} - ${text}`);
}

/**
 * Settles once one of the files differs from what it was at `readAt`.
 *
 * @param hasOtherChange Tells of a change that no known file shows, such as a new file.
 */
export async function nextChange(files: string[], readAt: number, hasOtherChange: () => boolean): Promise<void> {
  const stamps = new Stamps(files, readAt);
  const timer = new PollTimer(files);
  for (let pause = SHORTEST_PAUSE_MS; ;) {
    await timer.sleep(pause);
    const start = performance.now();
    if (stamps.haveChanged || hasOtherChange()) return timer.close();
    pause = Math.max(SHORTEST_PAUSE_MS, (performance.now() - start) / POLL_SHARE);
  }
}
