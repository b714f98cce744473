// Scratch projects, for the parts that time a build or need options of their own.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const QUACKS = join(import.meta.dirname, "../dist/transformer/cli/main.js");
export const TSC = "node_modules/typescript/bin/tsc";
export const TYPESCRIPT_7 = "../node_modules/typescript-7";

const COMPILER_OPTIONS = {
  strict: true,
  module: "nodenext",
  target: "es2022",
  rootDir: "src",
  outDir: "out",
  skipLibCheck: true,
  types: [],
};

/**
 * Makes an ES module package with an empty `src`, which the caller removes. It has quacks and TypeScript 7, and links to
 * more `packages`, each given by its name and its folder.
 */
export function createProject(packages: Record<string, string> = {}): string {
  const root = mkdtempSync(join(tmpdir(), "quacks-bench-"));
  mkdirSync(join(root, "src"));
  for (const [name, folder] of Object.entries({ quacks: "..", typescript: TYPESCRIPT_7, ...packages })) {
    const link = join(root, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve(folder), link, "junction");
  }
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  return root;
}

/** Names packages that the benchmark has installed, for `createProject`. */
export function installed(...names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, join("node_modules", name)]));
}

/** The entry of a tsconfig's compiler options that gives quacks its own. */
export function pluginWith(options: object): object {
  return { plugins: [{ transform: "quacks/transformer", ...options }] };
}

export function writeTsconfig(root: string, options: object, name = "tsconfig.json"): void {
  const compilerOptions = { ...COMPILER_OPTIONS, ...options };
  writeFileSync(join(root, name), JSON.stringify({ compilerOptions, include: ["src"] }));
}

export interface Build {
  seconds: number;
  /** The size of the JavaScript that was written. */
  bytes: number;
  printed: string;
}

/** Runs a build from nothing, which must succeed. The command is Node's arguments, and `prefix` is a program that Node runs under. */
export function build(root: string, command: string[], prefix: string[] = []): Build {
  const out = join(root, "out");
  rmSync(out, { recursive: true, force: true });
  const [program, ...args] = [...prefix, process.execPath, ...command];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: root, encoding: "utf8", maxBuffer: Infinity });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(stdout + stderr);
  const bytes = readdirSync(out, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".js"))
    .reduce((sum, file) => sum + statSync(join(out, file)).size, 0);
  return { seconds, bytes, printed: stdout + stderr };
}
