// Takes the number of arms in use, then the sizes of the unions that `unions.ts` wrote beside this file. Prints, as JSON,
// the nanoseconds of a check for each union.
import assert from "node:assert/strict";
import { takeTurns } from "./turns.js";

interface Union {
  isMessage(value: unknown): boolean;
  values: object[];
}

const VALUES = 800;
const [armsInUse, ...sizes] = process.argv.slice(2).map(Number);

/** The arms in use are spread evenly over the union, and the last is always one of them. */
function makeValue(size: number, id: number): object {
  const arm = size - 1 - Math.floor(((id % armsInUse) * size) / armsInUse);
  return JSON.parse(`{ "kind": "kind${arm}", "id": ${id}, "text${arm}": "text" }`);
}

async function load(size: number): Promise<Union> {
  const { isMessage }: Pick<Union, "isMessage"> = await import(`./union-${size}.js`);
  return { isMessage, values: Array.from({ length: VALUES }, (_, id) => makeValue(size, id)) };
}

function round({ isMessage, values }: Union): number {
  const start = performance.now();
  for (const value of values) if (!isMessage(value)) assert.fail("A good value was refused");
  return ((performance.now() - start) * 1e6) / VALUES;
}

const unions = await Promise.all(sizes.map(load));
console.log(JSON.stringify(takeTurns(unions, round)));
for (const { isMessage, values } of unions) assert.ok(!isMessage({ ...values[0], id: "wrong" }));
