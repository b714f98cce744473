// QUACKS_CHECK=report, `quacks report`, and what the option `check` reaches.
import assert from "node:assert/strict";
import { test } from "node:test";
import { App, NODE_TYPES, ok, refused, tsconfig } from "../support/app.js";

const ROWS = `interface Entity { id: string }
export interface Row extends Entity { cells: number[] }
export interface Sheet extends Entity { title: string }
export const load = (): Row => JSON.parse('{ "id": 1, "cells": [] }');
export function width(row: Row): number { return row.cells.length; }
export function titleOf(sheet: Sheet): string { return sheet.title; }
export function survey(): void { width(load()); titleOf({ id: load().id, title: "a" }); }
export function initial(text: string): string { return text[0]; }
function measure(text: string): number { return lengthOf(text); }
export function lengthOf(text: string): number { return text.length; }
export function shout(text: string): string {
  measure(text);
  if (typeof text !== "string") throw new TypeError("text only");
  return text.toUpperCase();
}`;

const spec = (imports) => `${imports}
import assert from "node:assert/strict";
import { initial, shout, survey } from "./rows.js";
test("all is as it is unchecked", () => {
  survey();
  assert.equal(initial(""), undefined);
  assert.throws(() => shout(7 as never), /text only/);
});`;

function project(imports, { tools, files } = {}) {
  const specs = { "src/a.test.ts": spec(imports), "src/b.test.ts": spec(imports) };
  return new App({ tools, options: NODE_TYPES, files: { "src/rows.ts": ROWS, ...specs, ...files } });
}

const CLI = "node_modules/quacks/dist/transformer/cli/main.js";
const NODE_TEST = [CLI, "run", "--test", "src/a.test.ts", "src/b.test.ts"];
const underNode = () => project('import { test } from "node:test";');

function report(app, status, flags, command) {
  const run = app.quacks(["report", ...flags, "--", process.execPath, ...command]);
  assert.equal(run.status, status, run.output);
  return flags.includes("--json") ? JSON.parse(run.stdout) : run.stdout;
}

const VITEST = `import quacks from "quacks/vite"; export default { plugins: [quacks()], test: { fsModuleCache: true } };`;
const JEST = `export default { transform: { "\\\\.ts$": "quacks/jest" }, moduleNameMapper: { "^(\\\\..*)\\\\.js$": "$1" } };`;
const underVitest = () =>
  project('import { test } from "vitest";', { tools: ["vitest"], files: { "vitest.config.js": VITEST } });

for (const [runner, make, command] of [
  ["node:test", underNode, NODE_TEST],
  ["Vitest's processes", underVitest, ["node_modules/vitest/vitest.mjs", "run"]],
  ["Vitest's threads", underVitest, ["node_modules/vitest/vitest.mjs", "run", "--pool=threads"]],
  [
    "Jest's workers",
    () => project("declare const test: any;", { tools: ["jest"], files: { "jest.config.js": JEST } }),
    ["node_modules/jest/bin/jest.js", "--maxWorkers=2", "--cacheDirectory=cache"],
  ],
]) {
  test(`under ${runner}, after a run without it, each fault is listed once`, () => {
    const app = make();
    ok(app.node(command));
    const { findings, notes, calls } = report(app, 1, ["--json"], command);
    assert.deepEqual(findings.map(({ entry, path, fault, count }) => [entry, path, fault, count]).sort(), [
      ["src/rows.ts", "initial", "initial result", 2],
      ["src/rows.ts", "load", "src/rows.ts#Entity.id", 8],
    ]);
    assert.deepEqual(
      notes.map(({ path, kind }) => `${kind} ${path}`),
      ["caller shout", "excused lengthOf"],
    );
    assert.equal(calls, 14);
    assert.match(notes[0].place, /^src\/[ab]\.test\.ts:7$/);
  });
}

test("a baseline accepts what is known, and fails on what is new or gone", () => {
  const app = underNode();
  assert.match(
    report(app, 1, [], NODE_TEST),
    /✗ load: result\.id: expected string, received number \(also in \w+, \w+\)\n {4}declared at src\/rows\.ts:4[^]*A test gives a wrong argument to shout/,
  );
  report(app, 0, ["--baseline", "known.json", "--update"], NODE_TEST);
  app.write({ "src/rows.ts": `\n${ROWS.replace("load = (): Row", "load = (): any")}` });
  report(app, 0, ["--baseline", "known.json"], NODE_TEST);
  app.write({
    "src/rows.ts": ROWS.replace("initial(text: string): string", "initial(text: string): string | undefined").replace(
      "return sheet.title",
      "return true as never",
    ),
  });
  const { findings } = report(app, 1, ["--baseline", "known.json", "--json"], NODE_TEST);
  assert.deepEqual(
    findings.map(({ path, kind }) => `${kind} ${path}`),
    ["violation titleOf", "stale initial"],
  );
});

test("types of one name in two files are kept apart", () => {
  const item = (name, type) =>
    `interface Item { price: ${type} }\nexport const ${name} = (): Item => JSON.parse('{ "price": null }');`;
  const main = 'import { a } from "./a.js"; import { b } from "./b.js"; a(); b();';
  const app = new App({
    files: { "src/a.ts": item("a", "number"), "src/b.ts": item("b", "boolean"), "src/main.ts": main },
  });
  const { findings } = report(app, 1, ["--json"], [CLI, "run", "src/main.ts"]);
  assert.deepEqual(
    findings.map(({ fault }) => fault),
    ["src/a.ts#Item.price", "src/b.ts#Item.price"],
  );
});

test("a process that is killed loses no finding, and a failed or idle command is no success", () => {
  const main = `import { Worker } from "node:worker_threads"; import { initial } from "./rows.js";
    new Worker(new URL("worker.ts", import.meta.url)).on("message", () => { initial(""); process.kill(process.pid, "SIGKILL"); });`;
  const worker = `import { parentPort } from "node:worker_threads"; import { load } from "./rows.js"; load(); parentPort!.postMessage(1);`;
  const app = underNode().write({ "src/main.ts": main, "src/worker.ts": worker });
  const { findings, notes } = report(app, 2, ["--json"], [CLI, "run", "src/main.ts"]);
  assert.deepEqual(findings.map(({ path }) => path).sort(), ["initial", "load"]);
  assert.match(notes[0].message, /was ended by SIGKILL/);
  assert.match(report(app, 2, [], ["-e", "0"]), /called no checked function[^]*quacks init/);
  refused(app.quacks(["report", "npm", "test"]), /after two dashes/);
  refused(app.quacks(["report", "--strict", "--", "npm"]), /quacks report has no flag "strict"/);
});

test("in report mode a program runs as it does unchecked, and each fault is printed once", () => {
  const main = `import { initial, survey } from "./rows.js";
    const pending = Promise.resolve(1);
    export const later = (): Promise<string> => pending as never;
    for (const _ of [1, 2]) console.log(initial(""), survey(), later() === (pending as unknown));`;
  const app = new App({ files: { "src/rows.ts": ROWS, "src/main.ts": main } });
  ok(app.quacks(["build"], { env: { QUACKS_CHECK: "report" } }));
  const run = app.node(["out/main.js"]);
  assert.equal(ok(run), "undefined undefined true\nundefined undefined true");
  assert.deepEqual(run.stderr.match(/^quacks: .*/gm), [
    "quacks: initial returned a wrong result",
    "quacks: load returned a wrong result",
    "quacks: later resolved to a wrong result",
  ]);
});

const REACHED = `abstract class Shelf { take(count: number) { return count; } }
const tagged = <Base extends new (...args: any[]) => object>(base: Base) => class extends base { tag(count: number) { return count; } };
class Box { put(count: number) { return count; } }
class Crate { put(count: number) { return count; } }
class Jar { put(count: number) { return count; } }
function helper(count: number) { return count; }
function inner(count: number) { return count; }
export class Pantry extends Shelf { jar = new Jar(); }
export class Cellar extends tagged(Object) {}
export const api = Object.freeze({ helper, nested: { twice: (count: number) => count }, method(count: number) { return count; } });
export function makeCrate() { const crate = new Crate(); return crate; }
export const viaInner = (count: unknown) => inner(count as number);
export default new Box();`;

for (const typescript of [6, 7]) {
  test(`the option check reaches bases, objects and instances, on TypeScript ${typescript}`, () => {
    const main = `import box, { api, Cellar, makeCrate, Pantry, viaInner } from "./lib.js";
      const pantry = new Pantry();
      const all = [pantry.take, pantry.jar.put, new Cellar().tag, api.helper, api.nested.twice, api.method, makeCrate().put, box.put, viaInner];
      console.log(all.map((each) => { try { return each("2" as never); } catch { return "x"; } }).join(""));`;
    const config = tsconfig({ plugins: [{ transform: "quacks/transformer", check: ["src/lib.ts"] }] });
    const app = new App({ typescript, files: { "tsconfig.json": config, "src/lib.ts": REACHED, "src/main.ts": main } });
    assert.equal(app.buildAndRun(), "xxxxxxxx2");
  });
}
