import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { median, printTable } from "./table.js";

const GNU_TIME = "/usr/bin/time";
const QUACKS = join(import.meta.dirname, "../dist/transformer/cli/main.js");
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

function createProject(files: number, typescript: string): string {
  const root = mkdtempSync(join(tmpdir(), "quacks-bench-"));
  for (const folder of ["src", "node_modules"]) mkdirSync(join(root, folder));
  symlinkSync(resolve(typescript), join(root, "node_modules/typescript"), "junction");
  symlinkSync(resolve(".."), join(root, "node_modules/quacks"), "junction");
  const options = {
    strict: true,
    module: "nodenext",
    target: "es2022",
    rootDir: "src",
    outDir: "out",
    sourceMap: true,
    skipLibCheck: true,
    types: [],
  };
  const plugins = [{ transform: "quacks/transformer" }];
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions: options }));
  writeFileSync(join(root, "plugin.json"), JSON.stringify({ compilerOptions: { ...options, plugins } }));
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
  rmSync(join(root, "out"), { recursive: true, force: true });
  const [command, ...rest] = [
    ...(existsSync(GNU_TIME) && process.platform === "linux" ? [GNU_TIME, "-f", "peak %M"] : []),
    process.execPath,
    ...args,
  ];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, rest, { cwd: root, encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(stdout + stderr);
  if (readFileSync(join(root, "out/file5.js"), "utf8").includes("__quacks_") !== mustTransform)
    throw new Error(`${args[0]} gave the wrong output`);
  return { seconds, megabytes: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024 };
}

/** The two commands take turns, so that a busy moment of the machine slows both. */
function compare(title: string, files: number, typescript: string, plain: string[], ours: string[]): string[] {
  const root = createProject(files, typescript);
  const rounds = Array.from({ length: files > 1000 ? 3 : 5 }, () => [
    timeBuild(root, plain, false),
    timeBuild(root, ours, true),
  ]);
  rmSync(root, { recursive: true });
  const [without, within] = [0, 1].map((side) => ({
    seconds: median(rounds.map((round) => round[side].seconds)),
    megabytes: median(rounds.map((round) => round[side].megabytes)),
  }));
  const print = ({ seconds, megabytes }: Cost): string =>
    `${seconds.toFixed(2)} s${megabytes ? `, ${megabytes.toFixed(0)} MB` : ""}`;
  return [
    `${title}, ${files} files, ${files / 5} sites`,
    print(without),
    print(within),
    `${(within.seconds / without.seconds).toFixed(2)}×`,
  ];
}

/** From saving a file, whose type a site checks and which 49 others import in a chain, to the end of the rebuild. */
async function compareWatch(files: number): Promise<string[]> {
  const root = createProject(files, "../node_modules/typescript-7");
  const cold = median(Array.from({ length: 3 }, () => timeBuild(root, [QUACKS, "build"], true).seconds));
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
    compare(
      "quacks build, TypeScript 7",
      files,
      "../node_modules/typescript-7",
      ["node_modules/typescript/bin/tsc"],
      [QUACKS, "build"],
    );
  const builds: Record<string, () => string[]> = {
    native: () => native(1000),
    large: () => native(10_000),
    tspc: () => compare("tspc, TypeScript 6", 1000, "node_modules/typescript", [TSPC], [TSPC, "-p", "plugin.json"]),
  };
  const rows = Object.entries(builds).flatMap(([name, build]) => (filter.test(name) ? [build()] : []));
  if (rows.length) printTable([["build", "without quacks", "with quacks", "ratio"], ...rows]);
  if (filter.test("watch")) printTable([["watch", "cold build", "rebuild", "ratio"], await compareWatch(1000)]);
}
