// Builds and packs the project, and unpacks the file. Every test installs from that.
// With QUACKS_SELF_CHECK=1, the transformer in it is one that quacks has compiled with `"check": true`.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, SCRATCH, TARBALL, UNPACKED } from "./paths.js";

rmSync(SCRATCH, { recursive: true, force: true });
mkdirSync(SCRATCH);
execFileSync("npm", ["pack", "--silent", "--pack-destination", SCRATCH], { cwd: ROOT, stdio: "inherit" });
renameSync(join(SCRATCH, readdirSync(SCRATCH)[0]), TARBALL);
execFileSync("tar", ["-xzf", TARBALL], { cwd: SCRATCH });

if (process.env.QUACKS_SELF_CHECK === "1") {
  const project = join(SCRATCH, "tsconfig.json");
  const compilerOptions = { outDir: "checked", plugins: [{ transform: "quacks/transformer", check: true }] };
  writeFileSync(project, JSON.stringify({ extends: "../tsconfig.json", compilerOptions }));
  const env = { ...process.env, QUACKS_CHECK: undefined };
  execFileSync(process.execPath, ["dist/transformer/cli/main.js", "build", "-p", project], {
    cwd: ROOT,
    env,
    stdio: "inherit",
  });
  // The runtime is left as it is: its checks would call themselves.
  cpSync(join(SCRATCH, "checked/transformer"), join(UNPACKED, "dist/transformer"), { recursive: true });
  execFileSync("tar", ["-czf", TARBALL, "package"], { cwd: SCRATCH });
}
