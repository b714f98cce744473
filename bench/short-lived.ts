// Takes a million results from an enforced object, and calls each. Prints the megabytes of heap in use before and
// after, and the nanoseconds for one.
import assert from "node:assert/strict";
import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { ContractError, enforce } from "quacks";

class Row {
  constructor(readonly id: number) {}
  plus(step: number): number {
    return this.id + step;
  }
}

class Table {
  get(id: number): Row {
    return new Row(id);
  }
  load(id: number): Promise<Row> {
    return Promise.resolve(new Row(id));
  }
}

const RESULTS = 1_000_000;
const [kind] = process.argv.slice(2);
const [isPromised, isKept] = [kind.includes("promised"), kind.includes("kept")];
const table = enforce<Table>(new Table());
const kept: Row[] = [];

setFlagsFromString("--expose-gc");
const collect: () => void = runInNewContext("gc");

async function megabytesInUse(): Promise<number> {
  await nextTurn();
  collect();
  collect();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

async function take(count: number): Promise<void> {
  for (let id = 0; id < count; id++) {
    const row = isPromised ? await table.load(id) : table.get(id);
    row.plus(1);
    if (isKept && id % 10 === 0) kept.push(row);
  }
}

await take(1000);
const before = await megabytesInUse();
const start = performance.now();
await take(RESULTS);
const time = ((performance.now() - start) * 1e6) / RESULTS;
console.log(before, await megabytesInUse(), time);
// The wrong argument shows that the results were checked.
for (const row of [table.get(0), await table.load(0), ...kept.slice(-1)])
  assert.throws(() => row.plus("1" as never), ContractError);
