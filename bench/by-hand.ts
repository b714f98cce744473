import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { QUACKS, TYPESCRIPT_7 } from "./project.js";
import { median, printTable, times } from "./table.js";

/** The most times as long as by hand that a row should take. */
const GOAL = 3;

/** The rows of one file: how many times as long as by hand each takes. */
interface Subject {
  subject: string;
  ratios: { name: string; ratio: number }[];
}

function ask<Answer>(...args: string[]): Answer[] {
  return JSON.parse(execFileSync(process.execPath, ["by-hand/out/measure.js", ...args], { encoding: "utf8" }));
}

function measureFile(file: string, filter: RegExp): Subject {
  const subject = file.replace(".js", "");
  const names = ask<string>(file).filter((name) => filter.test(`${subject}: ${name}`));
  const ratios = names.map((name) => {
    const [ours, hand] = ask<number>(file, name);
    return { name, ours, hand, ratio: ours / hand };
  });
  const rows = ratios.map(({ name, ours, hand, ratio }) => [name, ours.toFixed(1), hand.toFixed(1), times(ratio)]);
  if (rows.length) printTable([[`ns, ${subject}`, "quacks", "by hand", "ratio"], ...rows]);
  return { subject, ratios };
}

function printSummary(subjects: Subject[]): void {
  const rows = subjects.map(({ subject, ratios }) => {
    const figures = ratios.map(({ ratio }) => ratio);
    const worst = ratios.reduce((a, b) => (b.ratio > a.ratio ? b : a));
    return [
      subject,
      `${figures.filter((ratio) => ratio <= GOAL).length} of ${figures.length}`,
      ...[Math.min(...figures), median(figures), worst.ratio].map(times),
      worst.name,
    ];
  });
  printTable([["against by hand", `rows within ${GOAL}×`, "best", "median", "worst", "the worst row"], ...rows]);
}

/** Each kind of type and each option, against the same check by hand. The filter sees "file: row". */
export function benchByHand(filter: RegExp): void {
  for (const folder of ["out", "node_modules"]) rmSync(`by-hand/${folder}`, { recursive: true, force: true });
  // No peer needs an older compiler here.
  mkdirSync("by-hand/node_modules");
  symlinkSync(resolve(TYPESCRIPT_7), "by-hand/node_modules/typescript", "junction");
  execFileSync(process.execPath, [QUACKS, "build"], { cwd: "by-hand", stdio: "inherit" });
  const measured = readdirSync("by-hand/out/rows").map((file) => measureFile(file, filter));
  printSummary(measured.filter(({ ratios }) => ratios.length));
}
