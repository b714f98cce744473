import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Outcome, Subject } from "../types.js";
import { runWatched } from "./command.js";
import { readEvents } from "./events.js";
import { writePlan } from "./prepare.js";
import { summarise } from "./summary.js";

/** `--run`: what a command, such as the package's tests, shows of the package. */
export async function runCommand(subject: Subject, command: string): Promise<Outcome> {
  // A file has one set of exports, however it is loaded, and `require` gives those as they are.
  const entries = [...subject.entries]
    .sort((a, b) => Number(a.how === "import") - Number(b.how === "import"))
    .filter(({ file }, at, all) => all.findIndex((other) => other.file === file) === at);
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "quacks-run-")));
  try {
    const targets = entries.map((entry) => ({ file: entry.file, types: entry.descriptor() }));
    writePlan(targets, folder);
    const failure = await runWatched(command, folder);
    return summarise({ ...subject, entries }, readEvents(folder), failure && `The command ${failure}: ${command}`);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
