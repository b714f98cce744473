import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { measureOnce } from "./calls.js";
import { build, createProject, installed, pluginWith, QUACKS, writeTsconfig } from "./project.js";
import { mediansOf } from "./rounds.js";
import { printTable, times } from "./table.js";

/** The files of `contenders` that need no peer's transformer. */
const FILES = ["subject.ts", "workloads.ts", "quacks.ts", "checked.ts"];

const ROWS = [
  { name: "scalar call", contender: "quacks", work: "scalar call" },
  { name: "nested call", contender: "quacks", work: "nested call" },
  { name: "make a view", contender: "quacks", work: "make a view" },
  { name: "data, hit", contender: "quacks", work: "data, hit" },
  { name: "scalar call, `@checked`", contender: "checked", work: "scalar call" },
];

/** Builds the workloads of the calls with one value of `optimize`. */
function buildWith(optimize: string): string {
  const root = createProject(installed("mitata", "@types/node"));
  cpSync("measure.ts", join(root, "src/measure.ts"));
  // `measure.ts` takes its types from the first folder, and its code from the second.
  for (const folder of ["contenders", "copies/0"])
    for (const file of FILES) cpSync(join("contenders", file), join(root, "src", folder, file));
  writeTsconfig(root, { types: ["node"], ...pluginWith({ optimize }) });
  build(root, [QUACKS, "build"]);
  return root;
}

/** What `optimize: "size"` costs in time. */
export function benchOptimize(filter: RegExp): void {
  const roots = ["speed", "size"].map(buildWith);
  const rows = ROWS.filter(({ name }) => filter.test(name)).map(({ name, contender, work }) => {
    const [speed, size] = mediansOf(() => roots.map((root) => measureOnce(contender, work, 1, 1, root)));
    return [name, speed.toFixed(1), size.toFixed(1), times(size / speed)];
  });
  for (const root of roots) rmSync(root, { recursive: true });
  printTable([["ns", '`optimize: "speed"`', '`optimize: "size"`', "ratio"], ...rows]);
}
