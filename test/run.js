// Runs the test files against the packed package. It lists them itself, since not every shell expands a pattern.
// usage: npm test [-- part of a file's path ...]
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./support/paths.js";

const TEST = join(ROOT, "test");
const wanted = process.argv.slice(2);
const files = readdirSync(TEST, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .flatMap(({ name }) => readdirSync(join(TEST, name)).map((file) => `test/${name}/${file}`))
  .filter((path) => path.endsWith(".test.js") && (!wanted.length || wanted.some((part) => path.includes(part))));
if (!files.length) {
  console.error(`No test file has ${wanted.join(" or ")} in its path.`);
  process.exit(1);
}

const args = ["--test", "--test-concurrency=2", "--test-reporter=spec", ...files];
process.exitCode = spawnSync(process.execPath, args, { cwd: ROOT, stdio: "inherit" }).status ?? 1;
