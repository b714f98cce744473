import fs from "node:fs";
import { createRequire } from "node:module";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { link } from "../../../../../runtime/descriptor/link.js";
import { exerciseType } from "../../../../../runtime/testing/exercise/index.js";
import { CHANNEL, SUBJECT } from "../../exercise/protocol.js";
import type { Message, Task } from "../../exercise/protocol.js";
import { nameMembers } from "../../run/members.js";
import { faultOf } from "../run/violations.js";
import { refuseSockets } from "./guard.js";

/** How long a promise is waited for. A call that does not return is interrupted after half of it. */
const TIMEOUT = 1000;
const RUNS_FOR_A_MEMBER = 5;
const [FEWEST_RUNS, MOST_RUNS] = [100, 500];
const LONGEST_CODE = 200;

// The package may replace these.
const { writeSync } = fs;
const { stringify } = JSON;
const now = performance.now.bind(performance);
const exit = process.exit.bind(process);

/** It has been written by the time that this returns, so the parent knows of a call that never does. */
function send(message: Message): void {
  writeSync(CHANNEL, `${stringify(message)}\n`);
}

async function search({ file, how, types, seed, skip }: Task): Promise<string[]> {
  const [type = { kind: "any" }] = link(types, []);
  const exports: unknown = how === "import" ? await import(pathToFileURL(file).href) : createRequire(file)(file);
  const runs = Math.min(MOST_RUNS, Math.max(FEWEST_RUNS, RUNS_FOR_A_MEMBER * nameMembers(type).callable.length));
  const { unreached } = await exerciseType(() => exports, type, {
    seed,
    runs,
    skip,
    timeout: TIMEOUT,
    name: SUBJECT,
    all: true,
    beforeCall(path, whole) {
      const code = whole.length > LONGEST_CODE ? `${whole.slice(0, LONGEST_CODE)}...` : whole;
      send({ kind: "step", path, code });
      const start = now();
      // This runs once the call has ended. To hang again in each run would take minutes.
      queueMicrotask(() => {
        if (now() - start < TIMEOUT / 2 || skip.includes(path)) return;
        skip.push(path);
        send({ kind: "hang", path, code });
      });
    },
    onFault: ({ path, steps, cause }) => send({ kind: "fault", path, steps, message: faultOf(cause).message }),
  });
  return unreached;
}

// The parent wrote it.
const task = JSON.parse(await text(process.stdin)) as Task;
refuseSockets();
// What the package throws from a timer is a refusal like any other.
process.on("uncaughtException", () => undefined).on("unhandledRejection", () => undefined);
try {
  send({ kind: "done", unreached: await search(task) });
} catch (error) {
  send({ kind: "failed", reason: error instanceof Error ? error.message : String(error) });
}
exit(0);
