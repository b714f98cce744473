import { execFileSync } from "node:child_process";
import { QUACKS } from "./project.js";
import { mediansOf } from "./rounds.js";
import { printTable } from "./table.js";

/** What one check costs of values that a recursive checker cannot take, at two sizes. */
export function benchBounds(filter: RegExp): void {
  const rows = ["list", "ring", "shared"]
    .filter((kind) => filter.test(kind))
    .map((kind) => {
      const costs = [100_000, 1_000_000].map((size) => {
        const once = (): number[] =>
          execFileSync(process.execPath, [QUACKS, "run", "large-value.ts", kind, String(size)], { encoding: "utf8" })
            .split(" ")
            .map(Number);
        return mediansOf(once);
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
  execFileSync(process.execPath, [QUACKS, "run", "large-fault.ts"], { stdio: "inherit" });
}
