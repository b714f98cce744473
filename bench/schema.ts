import { execFileSync } from "node:child_process";
import { compile } from "./calls.js";
import { mediansOf } from "./rounds.js";
import { printTable } from "./table.js";

const CONTENDERS = ["quacks", "typia", "zod", "arktype"];
const BODIES = {
  small: "an order of 2 lines",
  large: "an order of 100 lines",
  constrained: "three fields, with a pattern and bounds",
};

/** `validate` on a body that fits. */
export function benchSchema(filter: RegExp): void {
  compile(0);
  const rows = Object.entries(BODIES)
    .filter(([, name]) => filter.test(name))
    .map(([body, name]) => {
      const once = (): number[] =>
        JSON.parse(execFileSync(process.execPath, ["out/validate.js", body], { encoding: "utf8" }));
      const [ours, ...peers] = mediansOf(once);
      return [name, ours.toFixed(1), ...peers.map((time) => `${time.toFixed(1)} (${(time / ours).toFixed(2)}×)`)];
    });
  printTable([["ns, validate", ...CONTENDERS], ...rows]);
}
