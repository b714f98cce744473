// Runs every part of the benchmark, or those that are named: npm run bench [-- part[,part...] [pattern]]
import { rmSync, symlinkSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { benchBounds, benchFaults } from "./bounds.js";
import { benchBuilds } from "./builds.js";
import { benchByHand } from "./by-hand.js";
import { benchCalls } from "./calls.js";
import { benchCheck } from "./check.js";
import { benchImports } from "./imports.js";
import { benchHeap, benchInPlace } from "./in-place.js";
import { benchOptimize } from "./optimize.js";
import { benchBodies, benchParsing, benchSchema } from "./schema.js";
import { benchClient, benchSources } from "./sources.js";
import { benchUnions } from "./unions.js";

const PARTS: Record<string, (filter: RegExp) => void | Promise<void>> = {
  calls: benchCalls,
  "by-hand": benchByHand,
  "in-place": benchInPlace,
  heap: benchHeap,
  schema: benchSchema,
  parsing: benchParsing,
  bodies: benchBodies,
  optimize: benchOptimize,
  unions: benchUnions,
  bounds: benchBounds,
  faults: benchFaults,
  imports: benchImports,
  builds: benchBuilds,
  sources: benchSources,
  client: benchClient,
  check: benchCheck,
};

const [list, pattern = ""] = process.argv.slice(2);
const names = list ? list.split(",") : Object.keys(PARTS);
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown !== undefined)
  throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);

process.chdir(import.meta.dirname);
// A link made here stays out of the lockfile, which would otherwise repeat the package's own.
rmSync("node_modules/quacks", { force: true });
symlinkSync(resolve(".."), "node_modules/quacks", "junction");

console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0].model}\n`);
for (const name of names) {
  const start = performance.now();
  await PARTS[name](new RegExp(pattern));
  console.log(`The part "${name}" took ${((performance.now() - start) / 1000).toFixed(0)} s.\n`);
}
