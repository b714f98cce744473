import type { Outcome, Subject } from "../types.js";
import { watchCommand } from "./command.js";
import { FOLDER } from "./plan.js";
import type { Event } from "./plan.js";
import { writePlan } from "./prepare.js";
import { summarise } from "./summary.js";

/** `--run`: what a command, such as the package's tests, shows of the package. */
export async function runCommand(subject: Subject, command: string): Promise<Outcome> {
  // A file has one set of exports, however it is loaded, and `require` gives those as they are.
  const entries = [...subject.entries]
    .sort((a, b) => Number(a.how === "import") - Number(b.how === "import"))
    .filter(({ file }, at, all) => all.findIndex((other) => other.file === file) === at);
  const targets = entries.map((entry) => ({ file: entry.file, types: entry.descriptor() }));
  const { events, failure } = await watchCommand<Event>({
    command,
    preload: new URL("../child/run/preload.js", import.meta.url),
    prepare(folder) {
      writePlan(targets, folder);
      return { [FOLDER]: folder };
    },
  });
  return summarise({ ...subject, entries }, events, failure);
}
