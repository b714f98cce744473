// `quacks check --run`: a command runs with the package watched.
import assert from "node:assert/strict";
import { dirname, join, delimiter } from "node:path";
import { test } from "node:test";
import { App } from "../support/app.js";
import { NODES, SUITES } from "../support/paths.js";

const app = new App({ tools: ["jest", "mocha", "vitest"] }).copy("test/fixtures/check-run");
app.link("tape", join(SUITES, "tape"));
app.link("pens", app.path("pens"));
app.link("inks", app.path("inks"));

/** `node` in the command is the Node that is given. */
function check(name, command, { node = process.execPath, env } = {}) {
  const PATH = dirname(node) + delimiter + process.env.PATH;
  const run = app.quacks(["check", `./${name}`, "--json", "--run", command], { node, env: { PATH, ...env } });
  assert.match(run.stdout, /^\{/, run.output);
  return { ...run, ...JSON.parse(run.stdout) };
}

const pathsOf = (items) => items.map(({ path }) => path).sort();
const itemAt = (items, path) => items.find((item) => item.path === path);

test("each violation is given once, with its count and place, and only the package's are findings", () => {
  const { status, stderr, findings, notes, calls } = check("pens", "node uses/blame.cjs", {
    env: { NODE_OPTIONS: "--title=kept" },
  });
  assert.equal(status, 1, stderr);
  assert.match(stderr, /title: kept/);
  assert.deepEqual(pathsOf(findings), ["first", "later", "tally"]);
  assert.deepEqual(itemAt(findings, "first"), {
    entry: "pens",
    path: "first",
    kind: "violation",
    message: "result: expected string, received undefined",
    at: join("pens", "index.d.ts:1"),
    count: 2,
    place: join("uses", "blame.cjs:5"),
  });
  assert.equal(itemAt(findings, "later").place, join("uses", "blame.cjs:7"));
  assert.equal(itemAt(findings, "tally").count, 2);
  assert.match(itemAt(notes, "text.same").message, /expected string, received number/);
  assert.match(itemAt(notes, "Pen.prototype.colour").message, /wrong arguments/);
  assert.match(notes.find(({ kind }) => kind === "uncalled").message, /Pen\.prototype\.refill/);
  assert.equal(calls, 9);
});

// The oldest Node runs module hooks on a thread of their own, and the newest on the importer's.
for (const [version, node] of Object.entries(NODES).filter(([version]) => version !== "22")) {
  test(`Node ${version}: both kinds of module are watched, however and wherever they are loaded`, () => {
    for (const name of ["pens", "inks"]) {
      const { status, stderr, findings } = check(name, `node uses/everywhere.mjs ${name}`, { node });
      assert.equal(status, 1, stderr);
      assert.equal(itemAt(findings, "first").count, 6, name);
    }
  });
}

test("an ES module keeps its live bindings and its cycles", () => {
  const { status, stderr, calls } = check("inks", "node uses/bindings.mjs");
  assert.equal(status, 0, stderr);
  assert.equal(calls, 3);
});

test("a known fault hides no other, and an alias of the export is not said to be uncalled", () => {
  app.write({
    "caps/package.json": { name: "caps", version: "1.0.0" },
    "caps/index.d.ts": `
      declare function caps(): caps.Cap;
      declare namespace caps {
        function create(): Cap;
        class Cap extends Map<string, string> { gone(): void; colour(): string }
      }
      export = caps;`,
    "caps/index.js": `
      class Cap extends Map { colour() { return 1; } }
      module.exports = () => new Cap();
      Object.assign(module.exports, { Cap, create: module.exports });`,
  });
  const { findings, notes } = check("caps", `node -e "require('./caps').create().colour()"`);
  assert.deepEqual(pathsOf(findings), ["Cap.prototype.colour", "Cap.prototype.gone"]);
  assert.equal(notes.find(({ kind }) => kind === "uncalled").message, "never called: Cap");
});

test("test runners pass, and are watched", () => {
  const runners = {
    pens: [
      "node --test uses/node.cjs",
      "node node_modules/tape/bin/tape uses/tape.cjs",
      "node node_modules/jest/bin/jest.js --rootDir . --testRegex globals.cjs --transform {}",
    ],
    inks: [
      "node node_modules/mocha/bin/mocha.js uses/globals.test.js",
      "node node_modules/vitest/vitest.mjs run --globals uses/globals.test.js",
    ],
  };
  for (const [name, commands] of Object.entries(runners)) {
    const { status, stderr, findings } = check(name, commands.join(" && "));
    assert.equal(status, 1, stderr);
    assert.equal(itemAt(findings, "first").count, commands.length, name);
  }
});

test("a command that is killed could not check, but loses nothing", () => {
  const { status, stderr, findings } = check("pens", "node uses/killed.cjs");
  assert.equal(status, 2);
  assert.match(stderr, /The command (exited with 137|was ended by SIGKILL)/);
  assert.equal(itemAt(findings, "first").count, 3);
});

test("a command that never loads the package could not check", () => {
  const { status, stderr } = check("pens", "node -e 0");
  assert.equal(status, 2);
  assert.match(stderr, /never loaded.*index\.js/s);
});
