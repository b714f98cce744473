// Real packages run their own tests twice, once as they are and once watched by `enforce`.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { App, ENV, NODE_TYPES, ok, tsconfig } from "../support/app.js";
import { SUITES } from "../support/paths.js";

/** Each package, with members whose calls must be seen. The empty name is the export itself. */
const PACKAGES = {
  minimist: [""],
  qs: ["parse", "stringify"],
  "memory-level": ["put", "sublevel", "nextv", "write"],
  "find-my-way": ["on", "lookup", "find", "get", "prettyPrint"],
  avvio: ["use", "after", "ready"],
  "fast-uri": ["parse", "serialize", "resolve"],
  "secure-json-parse": ["", "safeParse", "scan"],
};

/** The totals with which both tape and node:test end. */
async function totals(app, args) {
  const options = {
    cwd: app.dir,
    env: ENV,
    timeout: 240_000,
    maxBuffer: 2 ** 28,
  };
  const { error, stdout } = await new Promise((resolve) =>
    execFile(process.execPath, ["--test-reporter=tap", "run.cjs", ...args], options, (error, stdout) =>
      resolve({ error, stdout }),
    ),
  );
  assert.ok(!error, `${error?.message}\n${stdout.match(/^ *not ok.*(\n +.*){0,12}/gm)?.join("\n")}`);
  const lines = [...stdout.matchAll(/^# (tests|pass) +(\d+)$/gm)];
  return Object.fromEntries(lines.map(([, name, count]) => [name, Number(count)]));
}

test("real packages pass their own tests under enforce", async (t) => {
  const own = [...Object.keys(PACKAGES), "abstract-level"];
  const plugins = [{ transform: "quacks/transformer", own }];
  // The older compiler reads these large types in half the time, as it needs no round trips.
  const app = new App({ typescript: 5.9, files: { "tsconfig.json": tsconfig({ ...NODE_TYPES, plugins }) } }).copy(
    "test/fixtures/suites",
  );
  for (const name of [...own, "@types/minimist", "@types/qs", "tape"]) app.link(name, join(SUITES, name));
  ok(app.quacks(["build"]));

  const seen = (name) => JSON.parse(app.read(`${name}.json`));
  for (const [name, members] of Object.entries(PACKAGES)) {
    await t.test(name, async (t) => {
      const [plain, watched] = await Promise.all([totals(app, [name]), totals(app, [name, `${name}.json`])]);
      assert.ok(plain.pass >= 50, `${plain.pass} tests`);
      assert.deepEqual(watched, plain);
      const calls = new Map(seen(name).calls);
      const total = [...calls.values()].reduce((sum, count) => sum + count, 0);
      t.diagnostic(`${plain.pass} tests, ${total} calls`);
      assert.ok(total >= 50, `${total} calls`);
      assert.deepEqual(
        members.filter((member) => !calls.has(member)),
        [],
      );
    });
  }

  await t.test("minimist is found to put numbers in `_`, which is declared to hold strings", () => {
    const faults = seen("minimist").violations.filter(({ blame }) => blame === "implementation");
    assert.match(faults.map(({ message }) => message).join("\n"), /result\._\[\d+\]: expected string, received number/);
  });
});
