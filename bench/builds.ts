import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { build, createProject, pluginWith, QUACKS, TSC, TYPESCRIPT_7, writeTsconfig } from "./project.js";
import { mediansOf } from "./rounds.js";
import { median, printTable } from "./table.js";

const GNU_TIME = "/usr/bin/time";
const TSPC = join(import.meta.dirname, "node_modules/ts-patch/bin/tspc.js");

/** Each file has 20 generic calls and imports the one before it. Every fifth has a call site. */
function sourceOf(index: number): string {
  const hasSite = index % 5 === 0;
  const functions = Array.from(
    { length: 10 },
    (_, each) => `export function f${each}(n: number): number {
      const seen = new Map<string, Service${index}>();
      return new Box(same<number>(n)).map((x) => [x].filter((y) => y > ${each})).value.length + seen.size + before(n);
    }`,
  );
  return `import { Box, same } from "./util.js";
    ${index % 100 ? `import { f0 as before } from "./file${index - 1}.js";` : "const before = Math.abs;"}
    ${hasSite ? 'import { coerce } from "quacks";' : ""}
    export interface Service${index} { size: number; find(name: string, limit?: number): Promise<{ id: number; tags: string[] }>; close(): void }
    ${functions.join("\n")}
    ${hasSite ? `export const check = (value: unknown) => coerce<Service${index}>(value);` : ""}`;
}

function generateProject(files: number, typescript: string): string {
  const root = createProject({ typescript });
  writeTsconfig(root, { sourceMap: true });
  writeTsconfig(root, { sourceMap: true, ...pluginWith({}) }, "plugin.json");
  writeFileSync(
    join(root, "src/util.ts"),
    `export const same = <T>(value: T): T => value;
    export class Box<T> { constructor(readonly value: T) {} map<U>(f: (value: T) => U): Box<U> { return new Box(f(this.value)); } }`,
  );
  for (let index = 0; index < files; index++) writeFileSync(join(root, `src/file${index}.ts`), sourceOf(index));
  return root;
}

interface Cost {
  seconds: number;
  /** The largest process's peak, where GNU time is there to tell. */
  megabytes: number;
}

function timeBuild(root: string, args: string[], mustTransform: boolean): Cost {
  const prefix = existsSync(GNU_TIME) && process.platform === "linux" ? [GNU_TIME, "-f", "peak %M"] : [];
  const { seconds, printed } = build(root, args, prefix);
  if (readFileSync(join(root, "out/file5.js"), "utf8").includes("quacks/format-") !== mustTransform)
    throw new Error(`${args[0]} gave the wrong output`);
  return { seconds, megabytes: Number(/peak (\d+)/.exec(printed)?.[1]) / 1024 };
}

function compare(title: string, files: number, typescript: string, plain: string[], ours: string[]): string[] {
  const root = generateProject(files, typescript);
  const round = (): number[] =>
    [timeBuild(root, plain, false), timeBuild(root, ours, true)].flatMap(({ seconds, megabytes }) => [
      seconds,
      megabytes,
    ]);
  const [plainSeconds, plainMegabytes, ourSeconds, ourMegabytes] = mediansOf(round, files > 1000 ? 3 : 5);
  rmSync(root, { recursive: true });
  const print = (seconds: number, megabytes: number): string =>
    `${seconds.toFixed(2)} s${megabytes ? `, ${megabytes.toFixed(0)} MB` : ""}`;
  return [
    `${title}, ${files} files, ${files / 5} sites`,
    print(plainSeconds, plainMegabytes),
    print(ourSeconds, ourMegabytes),
    `${(ourSeconds / plainSeconds).toFixed(2)}×`,
  ];
}

/** From saving a file, whose type a site checks and which 49 others import in a chain, to the end of the rebuild. */
async function compareWatch(files: number): Promise<string[]> {
  const root = generateProject(files, TYPESCRIPT_7);
  const [cold] = mediansOf(() => [timeBuild(root, [QUACKS, "build"], true).seconds]);
  const child = spawn(process.execPath, [QUACKS, "build", "--watch"], {
    cwd: root,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const built = async (): Promise<void> => {
    for (let line; !(line = await lines.next()).done;)
      if (line.value.includes("Found 0 errors")) return;
      else if (line.value.includes("Found errors")) break;
    throw new Error("The watch failed");
  };
  const rebuilds: number[] = [];
  try {
    await built();
    for (let round = 0; round < 5; round++) {
      // Pauses of different lengths meet the watch at different points between its polls.
      await sleep(1000 + 70 * round);
      const start = performance.now();
      writeFileSync(join(root, "src/file50.ts"), sourceOf(50).replace("close()", `close${round}()`));
      await built();
      rebuilds.push((performance.now() - start) / 1000);
      if (!readFileSync(join(root, "out/file50.js"), "utf8").includes(`close${round}`))
        throw new Error("A stale shape");
    }
  } finally {
    if (child.kill()) await once(child, "close");
    rmSync(root, { recursive: true });
  }
  const rebuild = median(rebuilds);
  return [
    `quacks build --watch, ${files} files`,
    `${cold.toFixed(2)} s`,
    `${rebuild.toFixed(2)} s`,
    `${(rebuild / cold).toFixed(2)}×`,
  ];
}

export async function benchBuilds(filter: RegExp): Promise<void> {
  const native = (files: number): string[] =>
    compare("quacks build, TypeScript 7", files, TYPESCRIPT_7, [TSC], [QUACKS, "build"]);
  const builds: Record<string, () => string[]> = {
    native: () => native(1000),
    large: () => native(10_000),
    tspc: () => compare("tspc, TypeScript 6", 1000, "node_modules/typescript", [TSPC], [TSPC, "-p", "plugin.json"]),
  };
  const rows = Object.entries(builds).flatMap(([name, row]) => (filter.test(name) ? [row()] : []));
  if (rows.length) printTable([["build", "without quacks", "with quacks", "ratio"], ...rows]);
  if (filter.test("watch")) printTable([["watch", "cold build", "rebuild", "ratio"], await compareWatch(1000)]);
}
