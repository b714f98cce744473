import { execFileSync } from "node:child_process";
import { compile, figuresOf, INTERFACES } from "./calls.js";
import { QUACKS } from "./project.js";
import { printTable } from "./table.js";

const CONTENDERS = ["hand-in-place", "checked", "enforced"];

function row(work: string, interfaces: number, classes: number): string[] {
  const [hand, ...ours] = figuresOf(CONTENDERS, work, interfaces, classes);
  return [
    interfaces === 1 ? work : `${work}, ${interfaces} interfaces`,
    hand.toFixed(1),
    ...ours.map((each) => `${each.toFixed(1)} (${(each / hand).toFixed(2)}×)`),
  ];
}

/** One class, checked by hand, by `@checked` and by `enforce`. */
export function benchInPlace(filter: RegExp): void {
  compile();
  const names = ["scalar call", "nested call"].filter((name) => filter.test(name));
  printTable([
    ["ns", "hand", "`@checked`", "`enforce`"],
    ...names.map((work) => row(work, 1, 1)),
    ...names.map((work) => row(work, INTERFACES, 8)),
  ]);
}

/** What a million enforced results leave behind. Those that are kept show that a leak would be seen. */
export function benchHeap(filter: RegExp): void {
  const rows = ["dropped", "promised and dropped", "one in ten kept"]
    .filter((kind) => filter.test(kind))
    .map((kind) => {
      const printed = execFileSync(process.execPath, [QUACKS, "run", "short-lived.ts", kind], { encoding: "utf8" });
      const [before, after, time] = printed.split(" ").map(Number);
      return [kind, `${before.toFixed(1)} MB`, `${after.toFixed(1)} MB`, `${(time / 1000).toFixed(1)} µs`];
    });
  printTable([["a million results", "heap before", "heap after", "each"], ...rows]);
}
