import { startChild } from "../spawn.js";
import type { Ending } from "../spawn.js";
import type { Message, Step, Task } from "./protocol.js";

const SCRIPT = new URL("../child/exercise/main.js", import.meta.url);
const PATIENCE_SECONDS = 10;
const HEAP_MEGABYTES = 512;
const MOST_CHILDREN = 20;

/** What was learnt of one entry. Each map is by path. */
export interface Search {
  isNamespace: boolean;
  faults: Map<string, { message: string; steps: string[] }>;
  abandoned: Map<string, Step & { what: string }>;
  calls: number;
  unreached: string[];
  /** Why the search was not finished. */
  failure?: string;
}

function nodeFlags(): string[] {
  // It has been stable, under the shorter name, since Node 22.13.
  const isStable = process.allowedNodeEnvironmentFlags.has("--permission");
  const permission = isStable ? "--permission" : "--experimental-permission";
  return [permission, "--allow-fs-read=*", `--max-old-space-size=${HEAP_MEGABYTES}`];
}

function describe(ending: Ending): string {
  if (ending.kind !== "exited") return `hung for ${PATIENCE_SECONDS} seconds`;
  if (typeof ending.status === "number") return `ended the process with status ${ending.status}`;
  return `crashed the process (${ending.status}), as when it runs out of memory`;
}

/** Exercises an entry in a guarded child. When a member takes the child down, another goes on without that member. */
export async function search(task: Omit<Task, "skip">, onStep: (step: Step) => void): Promise<Search> {
  const found: Search = { isNamespace: false, faults: new Map(), abandoned: new Map(), calls: 0, unreached: [] };
  for (let left = MOST_CHILDREN; left > 0; left--) {
    let last: Step | undefined;
    const hear = (message: Message): void => {
      if (message.kind === "loaded") found.isNamespace = message.isNamespace;
      else if (message.kind === "step") onStep((last = message));
      else if (message.kind === "abandoned") found.abandoned.set(message.path, message);
      else if (message.kind === "fault") found.faults.set(message.path, found.faults.get(message.path) ?? message);
      else if (message.kind === "failed") found.failure = message.reason;
      else Object.assign(found, { calls: message.calls, unreached: message.unreached });
    };
    const ending = await startChild({
      script: SCRIPT,
      input: { ...task, skip: [...found.abandoned.keys()] } satisfies Task,
      patience: PATIENCE_SECONDS * 1000,
      nodeFlags: nodeFlags(),
      // The user's options could grant what the flags withhold.
      env: { ...process.env, NODE_OPTIONS: undefined, NODE_V8_COVERAGE: undefined },
      hear,
    });
    if (ending.kind === "finished") return found;
    if (!last) return { ...found, failure: `it ${describe(ending)} before any call` };
    found.abandoned.set(last.path, { ...last, what: describe(ending) });
  }
  return { ...found, failure: `it took the process down ${MOST_CHILDREN} times` };
}
