import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { median, printTable } from "./table.js";

const CLI = join(import.meta.dirname, "../dist/transformer/cli/main.js");

/** What one check costs of values that a recursive checker cannot take, at two sizes. */
export function benchBounds(filter: RegExp): void {
  const rows = ["list", "ring", "shared"]
    .filter((kind) => filter.test(kind))
    .map((kind) => {
      const costs = [100_000, 1_000_000].map((size) => {
        const once = (): number[] =>
          execFileSync(process.execPath, [CLI, "run", "large-value.ts", kind, String(size)], { encoding: "utf8" })
            .split(" ")
            .map(Number);
        const runs = [once(), once(), once()];
        return [0, 1].map((column) => median(runs.map((run) => run[column])));
      });
      const [[smallTime], [largeTime]] = costs;
      return [
        kind,
        ...costs.map(([time, megabytes]) => `${time.toFixed(0)} ms, ${megabytes.toFixed(0)} MB`),
        `${(largeTime / smallTime).toFixed(1)}×`,
      ];
    });
  printTable([["value", "100,000 objects", "1,000,000 objects", "ratio"], ...rows]);
}

export function benchFaults(): void {
  execFileSync(process.execPath, [CLI, "run", "large-fault.ts"], { stdio: "inherit" });
}
