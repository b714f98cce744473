// Builds of other people's code: a package's own source with every export checked, and a large client's types.
import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, createProject, installed, pluginWith, QUACKS, TSC, writeTsconfig } from "./project.js";
import { mediansOf } from "./rounds.js";
import { printTable, times } from "./table.js";

/** A package that publishes its TypeScript in `src`. */
interface Source {
  name: string;
  /** An output file that must hold checks. */
  checkedFile: string;
  /** The `types` of its tsconfig. */
  types: string[];
  /** A file that no longer fits today's DOM types, and whose type errors are turned off. */
  outdatedFile?: string;
}

const SOURCES: Source[] = [
  { name: "@tanstack/query-core", checkedFile: "queryClient.js", types: ["node"] },
  {
    name: "rxjs",
    checkedFile: "internal/Observable.js",
    types: [],
    outdatedFile: "internal/observable/dom/WebSocketSubject.ts",
  },
];

const CLIENT = `import type OpenAI from "openai";
import { enforce } from "quacks";
export const watch = (client: OpenAI) => enforce<OpenAI>(client);
`;

const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(0)} KB`;

/** Builds a project with `tsc` and with quacks, and removes it. Gives the cells of the times, and both sizes. */
function compare(root: string, checkedFile: string): { cells: string[]; plainBytes: number; ourBytes: number } {
  const [plainSeconds, ourSeconds, plainBytes, ourBytes] = mediansOf(() => {
    const [plain, ours] = [build(root, [TSC]), build(root, [QUACKS, "build"])];
    // A warning can mean that a type was left unchecked, which would flatter the figures.
    process.stderr.write(ours.printed);
    assert.match(readFileSync(join(root, "out", checkedFile), "utf8"), /quacks\/format-/);
    return [plain.seconds, ours.seconds, plain.bytes, ours.bytes];
  });
  rmSync(root, { recursive: true });
  const cells = [`${plainSeconds.toFixed(2)} s`, `${ourSeconds.toFixed(2)} s (${times(ourSeconds / plainSeconds)})`];
  return { cells, plainBytes, ourBytes };
}

function sourceRow({ name, checkedFile, types, outdatedFile }: Source): string[] {
  const root = createProject(installed("@types/node"));
  cpSync(join("node_modules", name, "src"), join(root, "src"), { recursive: true });
  if (outdatedFile) {
    const path = join(root, "src", outdatedFile);
    writeFileSync(path, `// @ts-nocheck\n${readFileSync(path, "utf8")}`);
  }
  // Comments would be much of the plain output, and would hide how much the code grows.
  const options = { module: "preserve", lib: ["esnext", "dom"], types, removeComments: true };
  writeTsconfig(root, { ...options, ...pluginWith({ check: true }) });
  const { cells, plainBytes, ourBytes } = compare(root, checkedFile);
  return [name, ...cells, kilobytes(plainBytes), `${kilobytes(ourBytes)} (${times(ourBytes / plainBytes)})`];
}

export function benchSources(filter: RegExp): void {
  const rows = SOURCES.filter(({ name }) => filter.test(name)).map(sourceRow);
  printTable([["every export checked", "tsc", "quacks build", "output of tsc", "output of quacks"], ...rows]);
}

export function benchClient(): void {
  const root = createProject(installed("openai", "@types/node"));
  writeFileSync(join(root, "src/client.ts"), CLIENT);
  writeTsconfig(root, { types: ["node"], ...pluginWith({ own: ["openai"] }) });
  const { cells, ourBytes } = compare(root, "client.js");
  printTable([
    ["one call site", "tsc", "quacks build", "output of quacks"],
    ["`enforce<OpenAI>` with `own`", ...cells, kilobytes(ourBytes)],
  ]);
}
