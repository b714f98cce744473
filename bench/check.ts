import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { median, printTable } from "./table.js";

const QUACKS = join(import.meta.dirname, "../dist/transformer/cli/main.js");
const COMPILERS = { 7: "../node_modules/typescript-7", 6: "node_modules/typescript" };
const ROUNDS = 3;
const TARGET_SECONDS = 5;

/** Four of a usual size, then two with a great many types or entries. */
const PACKAGES = {
  "magic-string": "..",
  picomatch: "..",
  "fast-check": "..",
  mitata: ".",
  arktype: ".",
  zod: ".",
};

function createProject(typescript: string): string {
  const root = mkdtempSync(join(tmpdir(), "quacks-bench-"));
  mkdirSync(join(root, "node_modules/@types"), { recursive: true });
  const link = (name: string, target: string): void =>
    symlinkSync(resolve(target), join(root, "node_modules", name), "junction");
  link("typescript", typescript);
  for (const [name, home] of Object.entries({ ...PACKAGES, "@types/node": ".", "@types/picomatch": ".." }))
    link(name, join(home, "node_modules", name));
  const compilerOptions = { module: "nodenext", types: ["node"], skipLibCheck: true, noEmit: true };
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["use.mts"] }));
  return root;
}

function time(root: string, args: string[], expected: RegExp): number {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8", maxBuffer: Infinity });
  if (!expected.test(stdout + stderr)) throw new Error(stdout + stderr);
  return (performance.now() - start) / 1000;
}

/** The default check, in turns with `tsc` on a file that only imports the package. */
export function benchCheck(filter: RegExp): void {
  const rows = Object.entries(COMPILERS).flatMap(([version, folder]) => {
    const root = createProject(folder);
    const names = Object.keys(PACKAGES).filter((name) => filter.test(`${name} ${version}`));
    const measured = names.map((name) => {
      writeFileSync(join(root, "use.mts"), `import "${name}";`);
      const rounds = Array.from({ length: ROUNDS }, () => [
        time(root, ["node_modules/typescript/bin/tsc"], /^$/),
        time(root, [QUACKS, "check", name], /\([1-9]\d* entr(y|ies) compared\)/),
      ]);
      const [tsc, check] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
      const figures = [`${tsc.toFixed(2)} s`, `${check.toFixed(2)} s`, `${(check / tsc).toFixed(1)}×`];
      return [name, version, ...figures, check < TARGET_SECONDS ? "yes" : "no"];
    });
    rmSync(root, { recursive: true });
    return measured;
  });
  printTable([["package", "TypeScript", "tsc", "quacks check", "ratio", `under ${TARGET_SECONDS} s`], ...rows]);
}
