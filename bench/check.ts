import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createProject, installed, QUACKS, TSC, TYPESCRIPT_7, writeTsconfig } from "./project.js";
import { mediansOf } from "./rounds.js";
import { printTable } from "./table.js";

const COMPILERS = { "TypeScript 7": TYPESCRIPT_7, "TypeScript 6": "node_modules/typescript" };

/** Four of a usual size, then two with a great many types or entries. */
const PACKAGES = {
  "magic-string": "../node_modules/magic-string",
  picomatch: "../node_modules/picomatch",
  "fast-check": "../node_modules/fast-check",
  ...installed("mitata", "zod", "arktype"),
};
const TYPES = { "@types/picomatch": "../node_modules/@types/picomatch", ...installed("@types/node") };

function time(root: string, args: string[], expected: RegExp): number {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8", maxBuffer: Infinity });
  if (!expected.test(stdout + stderr)) throw new Error(stdout + stderr);
  return (performance.now() - start) / 1000;
}

/** The default check, in turns with `tsc` on a file that only imports the package. */
function cell(name: string, typescript: string): string {
  const root = createProject({ typescript, ...PACKAGES, ...TYPES });
  writeTsconfig(root, { types: ["node"], noEmit: true });
  writeFileSync(join(root, "src/use.ts"), `import "${name}";`);
  const [tsc, check] = mediansOf(() => [
    time(root, [TSC], /^$/),
    time(root, [QUACKS, "check", name], /\([1-9]\d* entr(y|ies) compared\)/),
  ]);
  rmSync(root, { recursive: true });
  return `${check.toFixed(2)} s (${tsc.toFixed(2)} s)`;
}

export function benchCheck(filter: RegExp): void {
  const rows = Object.keys(PACKAGES)
    .filter((name) => filter.test(name))
    .map((name) => [name, ...Object.values(COMPILERS).map((typescript) => cell(name, typescript))]);
  printTable([["package", ...Object.keys(COMPILERS)], ...rows]);
}
