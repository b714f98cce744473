import type { Message, Step } from "../../exercise/protocol.js";

/** How long a promise is waited for. A call that does not return is interrupted after half of it. */
export const TIMEOUT = 1000;
/** A function may hang for odd arguments alone, but to let it hang in each run would take minutes. */
const CHANCES = 2;
const FLOOD_MEGABYTES = 1;

// The package may replace these.
const now = performance.now.bind(performance);
const afterwards = queueMicrotask;

/** Gives a function to call before each step. It tells of a member that hangs or floods, and adds it to `skip`. */
export function watchSteps(skip: string[], tell: (message: Message) => void): (step: Step) => void {
  const counts = new Map<string, number>();
  let printed = 0;
  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream);
    Reflect.set(stream, "write", (...args: Parameters<typeof write>) => ((printed += args[0].length), write(...args)));
  }
  return (step) => {
    const start = now();
    printed = 0;
    afterwards(() => {
      const isFlood = printed > FLOOD_MEGABYTES * 2 ** 20;
      if (!isFlood && now() - start < TIMEOUT / 2) return;
      const count = (counts.get(step.path) ?? 0) + 1;
      counts.set(step.path, count);
      if (count < CHANCES) return;
      skip.push(step.path);
      const what = isFlood ? `flooded its output with over ${FLOOD_MEGABYTES} MB` : `hung for ${TIMEOUT / 2} ms`;
      tell({ kind: "mishap", ...step, what });
    });
  };
}
