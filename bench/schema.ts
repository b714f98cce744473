import { execFileSync } from "node:child_process";
import { compile } from "./calls.js";
import { mediansOf } from "./rounds.js";
import { printTable, times } from "./table.js";

const ORDERS = { small: "an order of 2 lines", large: "an order of 100 lines" };

function figuresOf(script: string, ...args: string[]): number[] {
  return mediansOf(() =>
    JSON.parse(execFileSync(process.execPath, [`out/${script}.js`, ...args], { encoding: "utf8" })),
  );
}

/** Prints a row for each kind of body. `script` prints a time for each contender in `head`, ours first. */
function compare(script: string, head: string[], bodies: Record<string, string>, filter: RegExp): void {
  compile(0);
  const rows = Object.entries(bodies)
    .filter(([, name]) => filter.test(name))
    .map(([body, name]) => {
      const [ours, ...peers] = figuresOf(script, body);
      return [name, ours.toFixed(1), ...peers.map((time) => `${time.toFixed(1)} (${(time / ours).toFixed(2)}×)`)];
    });
  printTable([head, ...rows]);
}

/** `validate` on a body that fits. */
export function benchSchema(filter: RegExp): void {
  const bodies = { ...ORDERS, constrained: "three fields, with a pattern and bounds" };
  compare("validate", ["ns, validate", "quacks", "typia", "zod", "arktype"], bodies, filter);
}

/** `validate` where it also drops undeclared members and makes dates. */
export function benchParsing(filter: RegExp): void {
  compare("parse", ["ns, parse", "quacks", "zod", "valibot"], ORDERS, filter);
}

/** What parsing costs for hostile bodies of 1 MB, which is the usual limit of a server, and of ten times that. */
export function benchBodies(filter: RegExp): void {
  compile(0);
  const kinds = ["deep", "deep and wrong", "wide", "wide and wrong", "one long key", "unique items"];
  const rows = kinds
    .filter((kind) => filter.test(kind))
    .map((kind) => {
      const costs = ["1", "10"].map((megabytes) => figuresOf("large-body", kind, megabytes));
      const cells = costs.map(([time, megabytes]) => `${time.toFixed(0)} ms, ${megabytes.toFixed(0)} MB`);
      return [kind, ...cells, times(costs[1][0] / costs[0][0])];
    });
  printTable([["body", "1 MB", "10 MB", "ratio"], ...rows]);
}
