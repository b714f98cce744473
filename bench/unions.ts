import { execFileSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, createProject, installed, QUACKS, writeTsconfig } from "./project.js";
import { mediansOf } from "./rounds.js";
import { printTable, times } from "./table.js";

const SIZES = [100, 3000];

/** Each row's name, and how many of the union's arms its values come from. */
const ROWS = { "values of the last arm": 1, "values of 8 arms": 8, "values of 100 arms": 100 };

/** Each arm has a member of its own, so that no two arms can share their code. */
function sourceOf(size: number): string {
  const arms = Array.from({ length: size }, (_, arm) => `{ kind: "kind${arm}"; id: number; text${arm}: string }`);
  return `import { quacksLike } from "quacks";
    type Message = ${arms.join("\n| ")};
    export const isMessage = (value: unknown): boolean => quacksLike<Message>(value);`;
}

/** Whether the time to check a tagged union grows with the number of its arms. */
export function benchUnions(filter: RegExp): void {
  const root = createProject(installed("@types/node"));
  for (const size of SIZES) writeFileSync(join(root, `src/union-${size}.ts`), sourceOf(size));
  for (const file of ["large-union.ts", "turns.ts", "table.ts"]) cpSync(file, join(root, "src", file));
  writeTsconfig(root, { types: ["node"], lib: ["es2023"] });
  build(root, [QUACKS, "build"]);
  const rows = Object.entries(ROWS)
    .filter(([name]) => filter.test(name))
    .map(([name, armsInUse]) => {
      const args = ["out/large-union.js", ...[armsInUse, ...SIZES].map(String)];
      const [small, large] = mediansOf(() =>
        JSON.parse(execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" })),
      );
      return [name, small.toFixed(1), large.toFixed(1), times(large / small)];
    });
  rmSync(root, { recursive: true });
  printTable([["ns, `quacksLike`", ...SIZES.map((size) => `${size.toLocaleString("en")} arms`), "ratio"], ...rows]);
}
