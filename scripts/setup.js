// @ts-check
// Installs each named folder from its lockfile, unless that has been done since the lockfile changed.
// It runs before there is a compiler, so it is JavaScript.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";

for (const folder of process.argv.slice(2)) {
  const installed = statSync(join(folder, "node_modules", ".package-lock.json"), { throwIfNoEntry: false });
  const isCurrent = installed && installed.mtimeMs >= statSync(join(folder, "package-lock.json")).mtimeMs;
  // The package's own install script is its build, which each command runs for itself.
  if (!isCurrent) execSync(`npm ci${folder === "." ? " --ignore-scripts" : ""}`, { cwd: folder, stdio: "inherit" });
}
