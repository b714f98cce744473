// Compiles the behaviour cases once, against the build in dist, and runs them all in one process.
// usage: npm run test:quick [-- part of a file's name ...]
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, SCRATCH } from "./support/paths.js";

const CASES = join(ROOT, "test", "cases");
// The output lies inside this package, so its imports of "quacks" reach dist with nothing installed.
const OUT = join(SCRATCH, "quick");

const wanted = process.argv.slice(2);
const names = readdirSync(CASES).filter(
  (name) => name.endsWith(".test.ts") && (!wanted.length || wanted.some((part) => name.includes(part))),
);
if (!names.length) {
  console.error(`No file in test/cases has ${wanted.join(" or ")} in its name.`);
  process.exit(1);
}

const compilerOptions = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: ["node"],
  skipLibCheck: true,
  sourceMap: true,
  rootDir: CASES,
  outDir: "out",
};
rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
writeFileSync(
  join(OUT, "tsconfig.json"),
  JSON.stringify({ compilerOptions, files: names.map((name) => join(CASES, name)) }),
);
writeFileSync(join(OUT, "all.js"), names.map((name) => `import "./out/${name.replace(/ts$/, "js")}";\n`).join(""));

try {
  for (const args of [
    ["dist/transformer/cli/main.js", "build", "-p", OUT],
    ["--enable-source-maps", "--test-reporter=spec", join(OUT, "all.js")],
  ])
    execFileSync(process.execPath, args, { cwd: ROOT, stdio: "inherit" });
} catch {
  // The child has printed what went wrong.
  process.exitCode = 1;
}
