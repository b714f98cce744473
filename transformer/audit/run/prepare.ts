import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { facadeFile, facadeOf } from "./facade.js";
import { PLAN } from "./plan.js";
import type { Plan, Probe, Target } from "./plan.js";

const PROBE = fileURLToPath(new URL("../child/run/probe.js", import.meta.url));
const TIME_LIMIT = 30_000;

function probe(files: string[], folder: string): Probe {
  const output = join(folder, "probe.json");
  spawnSync(process.execPath, [PROBE, output, ...files], {
    stdio: "ignore",
    timeout: TIME_LIMIT,
    killSignal: "SIGKILL",
  });
  // The probe writes nothing else there.
  return existsSync(output) ? (JSON.parse(readFileSync(output, "utf8")) as Probe) : { modules: {}, inner: [] };
}

/** Fills the folder with what the command's processes need. */
export function writePlan(targets: Target[], folder: string): void {
  const files = targets.map(({ file }) => file);
  const { modules, inner } = probe(files, folder);
  const plan: Plan = { targets: targets.map((target) => ({ ...target, module: modules[target.file] })), inner };
  writeFileSync(join(folder, PLAN), JSON.stringify(plan));
  for (const [target, { file, module }] of plan.targets.entries()) {
    if (!module) continue;
    const url = pathToFileURL(file).href;
    writeFileSync(join(folder, facadeFile(target)), facadeOf(url, target, module));
  }
}
