import { WITNESS_KEY } from "../../../../runtime/core/format.js";
import { FOLDER } from "../../report/protocol.js";
import type { Event } from "../../report/protocol.js";
import { createJournal } from "../run/journal.js";
import { createWitness } from "./witness.js";

// Every process and worker of the command of `quacks report` starts with this file.

const folder = process.env[FOLDER];
// Jest copies the properties of `process` into its sandbox, where the checked functions look for this one.
if (folder) Reflect.set(process, Symbol.for(WITNESS_KEY), createWitness(createJournal<Event>(folder)));
