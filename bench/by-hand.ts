import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { printTable } from "./table.js";

const CLI = resolve(import.meta.dirname, "../dist/transformer/cli/main.js");

function ask<Answer>(...args: string[]): Answer[] {
  return JSON.parse(execFileSync(process.execPath, ["by-hand/out/measure.js", ...args], { encoding: "utf8" }));
}

/** Each kind of type and each option, against the same check by hand. The filter sees "file: row". */
export function benchByHand(filter: RegExp): void {
  for (const folder of ["out", "node_modules"]) rmSync(`by-hand/${folder}`, { recursive: true, force: true });
  // No peer needs an older compiler here.
  mkdirSync("by-hand/node_modules");
  symlinkSync(resolve("../node_modules/typescript-7"), "by-hand/node_modules/typescript", "junction");
  execFileSync(process.execPath, [CLI, "build"], { cwd: "by-hand", stdio: "inherit" });
  for (const file of readdirSync("by-hand/out/rows")) {
    const subject = file.replace(".js", "");
    const names = ask<string>(file).filter((name) => filter.test(`${subject}: ${name}`));
    const rows = names.map((name) => {
      const [ours, hand] = ask<number>(file, name);
      return [name, ours.toFixed(1), hand.toFixed(1), `${(ours / hand).toFixed(1)}×`];
    });
    if (rows.length) printTable([[`ns, ${subject}`, "quacks", "by hand", "ratio"], ...rows]);
  }
}
