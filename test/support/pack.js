// Builds and packs the project, and unpacks the file. Every test installs from that.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT, SCRATCH, TARBALL } from "./paths.js";

rmSync(SCRATCH, { recursive: true, force: true });
mkdirSync(SCRATCH);
execFileSync("npm", ["pack", "--silent", "--pack-destination", SCRATCH], { cwd: ROOT, stdio: "inherit" });
renameSync(join(SCRATCH, readdirSync(SCRATCH)[0]), TARBALL);
execFileSync("tar", ["-xzf", TARBALL], { cwd: SCRATCH });
