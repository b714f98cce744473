import { attempt } from "../../../runtime/core/reflect.js";
import { loadTable } from "../../../runtime/tables/rules.js";
import type { Message, Task } from "../load/protocol.js";
import { finish, receive, send } from "./channel.js";
import { compare } from "./compare.js";
import { loadEntry } from "./load.js";

// Loads entries and compares each with its outline. All are loaded first, since one may add to another, as its types do.

const tell: (message: Message) => void = send;
// `load/children.ts` sent it.
const { entries } = receive() as Task;

// What an entry has left running is no part of loading the next.
process.on("uncaughtException", () => undefined).on("unhandledRejection", () => undefined);
// An `await` that never ends is to be seen as a hang, and not as an exit.
setInterval(() => undefined, 60_000);

const loaded = new Map<number, unknown>();
for (const [index, entry] of entries.entries()) {
  tell({ kind: "loading", index });
  try {
    loaded.set(index, (await loadEntry(entry)).exports);
  } catch (error) {
    const [reason = ""] = attempt(() => String(error), "something that cannot be printed").split("\n");
    tell({ kind: "threw", index, reason: reason.slice(0, 400) });
  }
}
for (const [index, exports] of loaded) {
  const [type] = loadTable(entries[index]?.outline ?? []);
  if (!type) continue;
  tell({ kind: "comparing", index });
  tell({ kind: "compared", index, differences: compare(exports, type) });
}
finish();
