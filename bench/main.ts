// usage: npm run bench [-- calls|by-hand|in-place|heap|bounds|faults|builds|check|schema [pattern]]
import { rmSync, symlinkSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { benchBounds, benchFaults } from "./bounds.js";
import { benchBuilds } from "./builds.js";
import { benchByHand } from "./by-hand.js";
import { benchCalls } from "./calls.js";
import { benchCheck } from "./check.js";
import { benchHeap, benchInPlace } from "./in-place.js";
import { benchSchema } from "./schema.js";

const [part, pattern = ""] = process.argv.slice(2);

process.chdir(import.meta.dirname);
// A link made here stays out of the lockfile, which would otherwise repeat the package's own.
rmSync("node_modules/quacks", { force: true });
symlinkSync(resolve(".."), "node_modules/quacks", "junction");

console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0].model}\n`);
const parts = {
  calls: benchCalls,
  "by-hand": benchByHand,
  "in-place": benchInPlace,
  heap: benchHeap,
  bounds: benchBounds,
  faults: benchFaults,
  builds: benchBuilds,
  check: benchCheck,
  schema: benchSchema,
};
for (const [name, bench] of Object.entries(parts)) if (!part || part === name) await bench(new RegExp(pattern));
