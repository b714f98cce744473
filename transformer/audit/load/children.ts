import type { Descriptor } from "../../../runtime/core/format.js";
import { startChild } from "../spawn.js";
import type { Entry, Progress } from "../types.js";
import type { Difference, Message, Task } from "./protocol.js";

interface Job {
  entry: Entry;
  descriptor: Descriptor;
}

export type Result = { differences: Difference[] } | { kind: "crashed" | "hung" | "exited"; message: string };

/** Loads entries in one child. When one of them ends it, another child takes those that are left. */
export async function inspect<Each extends Job>(
  jobs: Each[],
  seconds: number,
  progress: Progress,
): Promise<Map<Each, Result>> {
  const results = new Map<Each, Result>();
  while (results.size < jobs.length) {
    const batch = jobs.filter((job) => "differences" in (results.get(job) ?? { differences: [] }));
    const entries = batch.map((job) => {
      return { ...job.entry, outline: results.has(job) ? undefined : job.descriptor };
    });
    let current = { job: batch[0], step: "loading" };
    const ending = await startChild<Message>({
      script: new URL("../child/inspect.js", import.meta.url),
      input: { entries } satisfies Task,
      patience: seconds * 1000,
      hear(message) {
        const job = batch[message.index];
        if (!job) return;
        if (message.kind === "compared") results.set(job, message);
        else if (message.kind === "threw")
          results.set(job, { kind: "crashed", message: `failed to load: ${message.reason}` });
        else {
          current = { job, step: message.kind };
          progress(`${message.kind === "loading" ? "Loading" : "Comparing"} ${job.entry.specifier}`);
        }
      },
    });
    if (ending.kind === "finished" || !current.job) break;
    const when = current.step === "loading" ? "while it loaded" : "while its exports were read";
    const what =
      ending.kind === "hung"
        ? `hung for ${seconds} seconds ${when}. If it is only slow, raise --timeout`
        : `ended the process ${when}, with ${typeof ending.status === "number" ? "status " : ""}${ending.status}`;
    results.set(current.job, { kind: ending.kind, message: what });
  }
  return results;
}
