import { execFileSync } from "node:child_process";
import { mediansOf } from "./rounds.js";
import { printTable } from "./table.js";

/** The first is what the others are compared with. Compiled code imports `quacks/format-3`. */
const MODULES = ["zod", "quacks", "quacks/format-3", "quacks/schema"];

/** The milliseconds of one import in a new process, without the time that Node takes to start. */
function timeImport(name: string): number {
  const script = `const start = performance.now(); await import("${name}"); console.log(String(performance.now() - start));`;
  return Number(execFileSync(process.execPath, ["--input-type=module", "--eval", script], { encoding: "utf8" }));
}

export function benchImports(): void {
  const figures = mediansOf(() => MODULES.map(timeImport), 11);
  const rows = figures.map((time, index) => [
    `\`${MODULES[index]}\``,
    `${time.toFixed(1)} ms`,
    index ? `${(time / figures[0]).toFixed(2)}×` : "",
  ]);
  printTable([["import", "time", "against zod"], ...rows]);
}
