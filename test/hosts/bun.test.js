import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { afterChange, eventually, ok } from "../support/app.js";
import {
  assertFrame,
  BREAK_CHECK,
  BUILD_ERROR,
  CHANGE_EGG,
  CHANGED,
  ERROR_LINE,
  FITS,
  fixtureApp,
  snippet,
} from "../support/fixture.js";
import { inFullMatrix } from "../support/matrix.js";
import { TOOLS } from "../support/paths.js";

const BUN = join(TOOLS, "bun/bin/bun.exe");
const bun = (app, ...args) => app.node(args, { node: BUN, env: { DO_NOT_TRACK: "1" } });
const PROBE = "console.log(quacksLike<{ a: 1 }>({ a: 1 }), quacksLike<{ a: 1 }>({}));\n";

for (const typescript of [7, ...inFullMatrix(5.9)]) {
  test(`Bun.build on TypeScript ${typescript}`, () => {
    const app = fixtureApp({ typescript, files: snippet("bun.build.js") });
    ok(bun(app, "bun.build.js"));
    const output = ok(app.node(["--enable-source-maps", "out/main.js"]));
    assert.match(output, FITS);
    assertFrame(output, { column: false });
    const failed = bun(app.write(BREAK_CHECK), "bun.build.js");
    assert.notEqual(failed.status, 0);
    assert.match(failed.output, new RegExp(`check\\.ts\\(${ERROR_LINE},.*${BUILD_ERROR.source}`));
  });

  test(`bun run and bun test on TypeScript ${typescript}`, () => {
    const files = {
      ...snippet("bunfig.toml"),
      "src/probe.ts": `import { quacksLike } from "quacks";\n${PROBE}`,
      "src/common.cts": `import { quacksLike } from "quacks";\n${PROBE}`,
      "src/plain.cjs": "module.exports = 1;\n",
      "src/main.test.ts": `import { test } from "bun:test";
        test("loads", async () => { for (const name of ["probe.ts?fresh", "common.cts", "plain.cjs", "main.ts"]) await import("./" + name); }, 60_000);`,
    };
    const app = fixtureApp({ typescript, files });
    assert.match(ok(bun(app, "run", "src/main.ts")), FITS);
    const tested = ok(bun(app.write(CHANGE_EGG), "test"));
    assert.match(tested, /true false\ntrue false\n/);
    assert.match(tested, CHANGED);
    assert.match(bun(app.write(BREAK_CHECK), "run", "src/main.ts").output, BUILD_ERROR);
  });
}

test("bun --watch follows a type, and the file that checks it", async (t) => {
  const app = fixtureApp({ files: snippet("bunfig.toml") });
  const child = spawn(BUN, ["--watch", "src/main.ts"], { cwd: app.dir, stdio: ["ignore", "pipe", "ignore"] });
  t.after(() => child.kill());
  let output = "";
  child.stdout.on("data", (data) => (output += data));
  await eventually(() => assert.match(output, FITS));
  await afterChange(app, CHANGE_EGG, () => assert.match(output, CHANGED));
  const edited = { "src/check.ts": app.read("src/check.ts").replace(": expected", ": wanted") };
  await afterChange(app, edited, () => assert.match(output, /duck: wanted/));
});
