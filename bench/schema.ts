import { execFileSync } from "node:child_process";
import { compile, PROCESSES } from "./calls.js";
import { median, printTable } from "./table.js";

const CONTENDERS = ["quacks", "typia", "zod"];
const BODIES = ["small", "large", "constrained"];

/** `validate` on a body that fits. */
export function benchSchema(filter: RegExp): void {
  compile(0);
  const rows = BODIES.filter((body) => filter.test(body)).map((body) => {
    const once = (): number[] =>
      JSON.parse(execFileSync(process.execPath, ["out/validate.js", body], { encoding: "utf8" }));
    const rounds = Array.from({ length: PROCESSES }, once);
    const [ours, ...peers] = CONTENDERS.map((_, column) => median(rounds.map((round) => round[column])));
    return [body, ours.toFixed(1), ...peers.map((time) => `${time.toFixed(1)} (${(time / ours).toFixed(2)}×)`)];
  });
  printTable([["ns, validate", ...CONTENDERS], ...rows]);
}
