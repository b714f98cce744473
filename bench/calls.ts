import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { workloads } from "./contenders/workloads.js";
import { mediansOf } from "./rounds.js";
import { printTable } from "./table.js";

const CONTENDERS = ["unchecked", "hand", "quacks", "typia", "zod", "arktype"];
export const INTERFACES = 30;

export function compile(interfaces = INTERFACES): void {
  for (const folder of ["out", "copies"]) rmSync(folder, { recursive: true, force: true });
  for (let copy = 0; copy < interfaces; copy++) {
    mkdirSync(`copies/${copy}`, { recursive: true });
    for (const file of readdirSync("contenders")) {
      writeFileSync(
        `copies/${copy}/${file}`,
        readFileSync(`contenders/${file}`, "utf8").replace(/(?<=\w)\$/g, String(copy)),
      );
    }
  }
  execFileSync(process.execPath, ["node_modules/ts-patch/bin/tspc.js"], { stdio: "inherit" });
}

/** The figure of one process, or NaN if the contender cannot take part. `root` holds the compiled `out` folder. */
export function measureOnce(contender: string, work: string, interfaces: number, classes: number, root = "."): number {
  if (contender === "unchecked" && /make|bytes/.test(work)) return NaN;
  const args = ["--expose-gc", "out/measure.js", contender, work, String(interfaces), String(classes)];
  return parseFloat(execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" }));
}

/** An engine compiles a little differently each time, so each figure is the median of several processes. */
export function figuresOf(contenders: string[], work: string, interfaces: number, classes: number): number[] {
  return mediansOf(() => contenders.map((contender) => measureOnce(contender, work, interfaces, classes)));
}

/** A peer's cell also says how many times as long it takes as quacks. */
function row(work: string, interfaces: number, classes: number): string[] {
  const figures = figuresOf(CONTENDERS, work, interfaces, classes);
  const ours = figures[CONTENDERS.indexOf("quacks")];
  const cells = figures.map((each, column) => {
    if (Number.isNaN(each)) return "";
    const ratio = /unchecked|quacks/.test(CONTENDERS[column])
      ? ""
      : ` (${(each / ours).toFixed(each < 10 * ours ? 2 : 0)}×)`;
    return each.toFixed(each < 100 ? 1 : 0) + ratio;
  });
  return [work === "bytes" ? "bytes a view" : work, ...cells];
}

export function benchCalls(filter: RegExp): void {
  compile();
  const names = Object.keys(workloads).filter((name) => filter.test(name));
  printTable([["ns, one interface", ...CONTENDERS], ...[...names, "bytes"].map((work) => row(work, 1, 1))]);
  printTable([
    [`ns, ${INTERFACES} interfaces, 8 classes each`, ...CONTENDERS],
    ...names.map((work) => row(work, INTERFACES, 8)),
  ]);
}
