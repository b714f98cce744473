// `quacks check --exercise`: a package's functions are called with made-up arguments, in a guarded child.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { App, ok } from "../support/app.js";
import { NODES } from "../support/paths.js";

const app = new App().copy("test/fixtures/check-exercise");

function exercise(name, options) {
  const run = app.quacks(["check", `./${name}`, "--json", "--exercise", "--seed", "1"], options);
  assert.match(run.stdout, /^\{/, run.output);
  return { ...run, ...JSON.parse(run.stdout) };
}

const pathsOf = (items) => items.map(({ path }) => path).sort();

test("each finding comes with code that repeats it in plain Node, and a seed replays them", () => {
  const words = exercise("words");
  assert.equal(words.status, 1);
  assert.deepEqual(pathsOf(words.findings), ["Stack.prototype.pop", "first", "later", "odd", "spoilt"]);
  const shapes = exercise("shapes");
  assert.deepEqual(pathsOf(shapes.findings), ["default"]);
  assert.equal(exercise("shapes").stdout, shapes.stdout);
  for (const { code } of [...words.findings, ...shapes.findings]) {
    assert.ok(!code.includes("\u001b"), code);
    assert.equal(ok(app.node(["-e", code])), "undefined", code);
  }
});

test("a function that hangs, exits, floods or hoards gets a note, and the search goes on", () => {
  const { status, findings, notes } = exercise("wild");
  assert.equal(status, 1);
  assert.deepEqual(pathsOf(findings), ["size"]);
  const said = Object.fromEntries(notes.map(({ path, message }) => [path, message]));
  assert.match(said.spin, /hung/);
  assert.match(said.quit, /ended the process with status 0/);
  assert.match(said.leave, /ended the process with status 3/);
  assert.match(said.shout, /flooded/);
  assert.match(said.hoard, /out of memory/);
});

test("the package can write no file, start no process and open no socket", async (t) => {
  let connections = 0;
  const server = createServer((socket) => (connections++, socket.destroy())).listen(0, "127.0.0.1");
  t.after(() => server.close());
  await once(server, "listening");
  const address = `127.0.0.1:${server.address().port}`;
  const deeds = {
    write: `require("fs").writeFileSync(__dirname + "/written", "")`,
    start: `require("child_process").execFileSync(process.execPath, ["-v"])`,
    connect: `require("net").connect(${server.address().port}, "127.0.0.1").end()`,
    get: `require("http").get("http://${address}").on("error", () => {})`,
    fetch: `fetch("http://${address}")`,
  };
  const names = Object.keys(deeds);
  app.write({
    "busy/package.json": { name: "busy", version: "1.0.0" },
    "busy/index.d.ts": [...names, "idle"].map((name) => `export function ${name}(): Promise<string>;`).join("\n"),
    // Each deed that succeeds gives a wrong result.
    "busy/index.js": Object.entries({ ...deeds, idle: "0" })
      .map(([name, deed]) => `exports.${name} = async () => void (await ${deed});`)
      .join("\n"),
  });
  // The flag for the permission model has one name in Node 20, and another later.
  for (const node of [process.execPath, NODES[24]]) {
    const { findings } = exercise("busy", { node, env: { NODE_OPTIONS: "--no-warnings" } });
    assert.deepEqual(pathsOf(findings), ["idle"], node);
  }
  await sleep(50);
  assert.equal(connections, 0);
  assert.ok(!app.has("busy/written"));
});
