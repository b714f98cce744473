// Times finding the one fault at the end of a large value, against passing the same value without it.
import assert from "node:assert/strict";
import { explain, type Shape } from "quacks";
import { median, printTable } from "./table.js";

interface Row {
  id: number;
  tags: string[];
  state: "open" | "closed";
}

interface Tree {
  size: number;
  children: Tree[];
}

const SIZE = 300_000;
const rows = (last: unknown): object[] =>
  Array.from({ length: SIZE }, (_, id) => ({ id: id === SIZE - 1 ? last : id, tags: ["a", "b"], state: "open" }));
const numbers = (last: unknown): unknown[] => Array.from({ length: SIZE }, (_, id) => (id === SIZE - 1 ? last : id));
const tree = (depth: number, last: unknown): object => ({
  size: depth ? 0 : last,
  children: Array.from({ length: depth ? 8 : 0 }, (_, index) => tree(depth - 1, index === 7 ? last : 0)),
});

/** `make` is given the last leaf of the value. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- The transformer uses the shape where no code names it.
function timeBoth<T>(name: string, make: (last: unknown) => unknown, _shape?: Shape<T>): string[] {
  const [right, wrong] = [make(-1), make("wrong")].map((value, faults) => {
    const times = Array.from({ length: 7 }, () => {
      const start = performance.now();
      assert.equal(explain<T>(value).length, faults);
      return performance.now() - start;
    });
    return median(times);
  });
  return [name, `${right.toFixed(1)} ms`, `${wrong.toFixed(1)} ms`, `${(wrong / right).toFixed(1)}×`];
}

printTable([
  ["300,000 items", "passing", "finding the fault", "ratio"],
  timeBoth<number[]>("numbers", numbers),
  timeBoth<Row[]>("rows", rows),
  timeBoth<{ data: { page: { rows: Row[] } | null } }>("rows, three levels down", (last) => ({
    data: { page: { rows: rows(last) } },
  })),
  timeBoth<Record<string, Row>>("a record of rows", (last) =>
    Object.fromEntries(rows(last).map((row, id) => [`k${id}`, row])),
  ),
  timeBoth<Map<number, Row>>("a Map of rows", (last) => new Map(rows(last).entries())),
  timeBoth<Set<number>>("a Set of numbers", (last) => new Set(numbers(last))),
  timeBoth<Tree>("a tree", (last) => tree(6, last)),
]);
