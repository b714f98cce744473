// Given a file of rows, prints their names as JSON. Given a name too, prints that row's nanoseconds: ours, then by hand.
import assert from "node:assert/strict";
import type { Row } from "./row.js";

const INPUTS = 256;
const MILLISECONDS = 800;
/** A slice is at least this long, in milliseconds, so that reading the clock counts for little. */
const SLICE = 0.05;

const [file, name] = process.argv.slice(2);
const { rows }: { rows: Row[] } = await import(`./rows/${file}`);
const row = rows.find((each) => each.name === name);
console.log(JSON.stringify(row ? await measure(row) : rows.map((each) => each.name)));

async function takes(side: (input: unknown) => unknown, input: unknown): Promise<boolean> {
  try {
    return (await side(input)) !== false;
  } catch {
    return false;
  }
}

async function measure(row: Row): Promise<number[]> {
  const { quacks, hand } = row;
  const inputs = Array.from({ length: INPUTS }, (_, index) => row.make(index));
  // The results are kept, so that the engine has to make them.
  const results: unknown[] = inputs.map(() => null);
  // Each side has a loop of its own, so that the engine can inline it there.
  const rounds: (() => unknown)[] = row.isAsync
    ? [
        async () => {
          for (let at = 0; at < INPUTS; at++) results[at] = await quacks(inputs[at]);
        },
        async () => {
          for (let at = 0; at < INPUTS; at++) results[at] = await hand(inputs[at]);
        },
      ]
    : [
        () => {
          for (let at = 0; at < INPUTS; at++) results[at] = quacks(inputs[at]);
        },
        () => {
          for (let at = 0; at < INPUTS; at++) results[at] = hand(inputs[at]);
        },
      ];
  const sides = rounds.map((round) => ({ round, repeats: 1, times: [] as number[] }));
  for (const end = performance.now() + MILLISECONDS; performance.now() < end;) {
    for (const side of sides) {
      const start = performance.now();
      for (let count = 0; count < side.repeats; count++) {
        const pending = side.round();
        if (row.isAsync) await pending;
      }
      const time = performance.now() - start;
      side.times.push((time * 1e6) / side.repeats / INPUTS);
      if (time < SLICE) side.repeats *= 2;
      assert.ok(!results.includes(false), `${row.name}: a good input was refused`);
    }
  }
  for (const side of [quacks, hand]) assert.ok(!(await takes(side, row.misuse)), `${row.name}: the misuse passed`);
  // A busy machine only ever adds time, so a low quantile of the warm half is the steadiest figure.
  return sides.map(({ times }) => times.slice(times.length >> 1).sort((a, b) => a - b)[Math.floor(times.length / 20)]);
}
