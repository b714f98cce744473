import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { App, ENV, eventually, tsconfig } from "../support/app.js";

test("an interrupted build -b leaves no file without its checks", async (t) => {
  const app = new App({
    files: {
      "tsconfig.json": { files: [], references: [{ path: "first" }, { path: "slow" }] },
      "first/tsconfig.json": tsconfig({ composite: true }),
      "first/src/main.ts": "/** @checked */\nexport function half(count: number): number { return count / 2; }",
      "slow/tsconfig.json": tsconfig({ composite: true }, { references: [{ path: "../first" }] }),
      // These take `tsc` seconds to check, in which it has written the first project and not yet ended.
      "slow/src/main.ts": [
        "type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;",
        ...Array.from(
          { length: 400 },
          (_, at) => `export type Code${at} = \`${at}-\${Digit}\${Digit}\${Digit}\${Digit}\`;`,
        ),
      ].join("\n"),
    },
  });
  const args = ["node_modules/quacks/dist/transformer/cli/main.js", "build", "-b"];
  const child = spawn(process.execPath, args, { cwd: app.dir, env: ENV, stdio: "ignore" });
  t.after(() => child.kill());
  const ended = once(child, "exit");
  await eventually(() => assert.match(app.read("first/out/main.js"), /half/));
  child.kill("SIGINT");
  assert.deepEqual(await ended, [130, null]);
  assert.match(app.read("first/out/main.js"), /quacks\/format-3/);
});
