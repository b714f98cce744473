import { isModuleNamespaceObject } from "node:util/types";
import { loadTable } from "../../../../runtime/tables/rules.js";
import { exerciseType } from "../../../../runtime/testing/exercise/index.js";
import { SUBJECT } from "../../exercise/protocol.js";
import type { Message, Task } from "../../exercise/protocol.js";
import { finish, receive, send } from "../channel.js";
import { faultOf } from "../run/violations.js";
import { loadRenewable } from "./reload.js";
import { refuseSockets } from "./guard.js";
import { TIMEOUT, watchSteps } from "./watchdog.js";

const LONGEST_CODE = 200;

// The package may replace it.
const { now } = Date;

const tell: (message: Message) => void = send;

async function explore({ entry, types, seed, runs, skip, deadline }: Task): Promise<void> {
  const [type = { kind: "any" }] = loadTable(types);
  const watch = watchSteps(skip, tell);
  const { exports, renew } = await loadRenewable(entry);
  tell({ kind: "loaded", isNamespace: isModuleNamespaceObject(exports) });
  // With no subject, the remaining runs have nothing to do.
  const create = (): unknown => (now() < deadline ? renew() : undefined);
  const { calls, unreached } = await exerciseType(create, type, {
    seed,
    runs,
    skip,
    timeout: TIMEOUT,
    name: SUBJECT,
    all: true,
    beforeCall: (path, code) =>
      watch({ path, code: code.length > LONGEST_CODE ? `${code.slice(0, LONGEST_CODE)}...` : code }),
    onFault: ({ path, steps, cause }) => tell({ kind: "fault", path, steps, message: faultOf(cause).message }),
  });
  tell({ kind: "done", calls, unreached });
}

refuseSockets();
// What the package throws from a timer is a refusal like any other.
process.on("uncaughtException", () => undefined).on("unhandledRejection", () => undefined);
try {
  // The parent sends nothing else.
  await explore(receive() as Task);
} catch (error) {
  const reason = error instanceof Error ? error.message : String(error);
  tell({ kind: "failed", reason: `${reason} (it runs with no file writes, processes, addons or sockets)` });
}
finish();
