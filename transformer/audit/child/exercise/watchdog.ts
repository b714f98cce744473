import { AsyncLocalStorage } from "node:async_hooks";
import type { Message, Step } from "../../exercise/protocol.js";

// Notices a member that hangs, floods its output or ends the process while it is exercised.

/** How long a promise is waited for. A call that does not return is interrupted after a little over half of it. */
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
  let current: { step: Step; start: number; printed: number } | undefined;

  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream);
    Reflect.set(stream, "write", (...args: Parameters<typeof write>) => {
      if (current) current.printed += args[0].length;
      return write(...args);
    });
  }

  // The parent blames the last step that it hears of, and a timer may exit long after the step that set it.
  const origin = new AsyncLocalStorage<Step>();
  process.on("exit", () => {
    const step = origin.getStore();
    if (step) tell({ kind: "step", ...step });
  });

  const conclude = (): void => {
    if (!current) return;
    const { step, start, printed } = current;
    current = undefined;
    const isFlood = printed > FLOOD_MEGABYTES * 2 ** 20;
    if (!isFlood && now() - start < TIMEOUT / 2) return;
    const count = (counts.get(step.path) ?? 0) + 1;
    counts.set(step.path, count);
    if (count < CHANCES) return;
    skip.push(step.path);
    const what = isFlood ? `flooded its output with over ${FLOOD_MEGABYTES} MB` : `hung for ${TIMEOUT / 2} ms`;
    tell({ kind: "abandoned", ...step, what });
  };

  return (step) => {
    conclude();
    tell({ kind: "step", ...step });
    origin.enterWith(step);
    current = { step, start: now(), printed: 0 };
    afterwards(conclude);
  };
}
