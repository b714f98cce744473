import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { App, ok, refused } from "../support/app.js";
import { inFullMatrix } from "../support/matrix.js";
import { SUITES } from "../support/paths.js";

/** Node's types take most of a small check's time, and few of these packages use them. */
const lean = (files, options) => new App({ files, ...options }).write({ "node_modules/@types/node": null });

const library = (folder, types, code) => ({
  [`${folder}/package.json`]: { name: "lib", version: "1.0.0" },
  [`${folder}/index.d.ts`]: types,
  [`${folder}/index.js`]: code,
});

function check(app, status, ...args) {
  const result = app.quacks(["check", ...args, "--json"]);
  assert.equal(result.status, status, result.output);
  return JSON.parse(result.stdout);
}

const brief = (items) => items.map(({ entry, path, kind }) => [kind, entry, path].join(" ").trim()).sort();

for (const typescript of [7, 5.5, ...inFullMatrix(5.9, 6)]) {
  test(`TypeScript ${typescript}: each kind of difference is found at its line, and nothing else`, () => {
    const app = new App({ typescript }).copy("test/fixtures/check/pens", "pens");
    app.write({ "use.cjs": 'require("./pens").size();' });
    const report = check(app, 1, "./pens", "--run", "node use.cjs");
    assert.deepEqual(Object.keys(report), ["package", "findings", "notes", "calls"]);
    assert.deepEqual(Object.fromEntries(report.findings.map(({ path, kind }) => [path, kind])), {
      version: "type",
      anything: "missing",
      "sizes.all[1]": "type",
      "prices.ink": "type",
      "Colour.Blue": "missing",
      "text.gone": "missing",
      "text.deep.level": "type",
      Arrow: "type",
      "Pen.create": "missing",
      "Pen.prototype.refill": "missing",
      "Brush.prototype.rinse": "missing",
      size: "violation",
    });
    const lines = app.read("pens/index.d.ts").split("\n");
    const marked = lines.flatMap((line, at) =>
      line.includes("// wrong") ? `${join("pens", "index.d.ts")}:${at + 1}` : [],
    );
    assert.deepEqual(report.findings.map(({ at }) => at).sort(), marked.sort());
    assert.deepEqual(brief(report.notes.filter(({ kind }) => kind !== "uncalled")), [
      "undeclared pens extra",
      "undeclared pens text.lower",
      "unresolved pens",
      "unseen pens",
    ]);
  });
}

test("every entry of exports is checked, by import and by require", () => {
  const app = lean().copy("test/fixtures/check/dual", "source");
  const { findings, notes } = check(app, 1, "./source", "--strict");
  assert.deepEqual(findings.map(({ entry, path, kind, by }) => `${kind} ${entry} ${path} ${by}`).sort(), [
    "missing dual onlyImported require",
    "missing dual/tools/saw default import",
    "type dual both import,require",
    "undeclared dual/tools/saw saw import",
  ]);
  assert.deepEqual(brief(notes), ["skipped dual/deno", "skipped dual/frame", "untyped dual/untyped"]);
});

test("a folder is checked against @types", () => {
  const app = lean({
    "source/package.json": { name: "@acme/lib" },
    "source/index.js": "module.exports = () => {};",
    "node_modules/@types/acme__lib/package.json": { name: "@types/acme__lib" },
    "node_modules/@types/acme__lib/index.d.ts": "declare const lib: { (): void; sync(): void };\nexport = lib;",
  });
  assert.deepEqual(brief(check(app, 1, "source").findings), ["missing @acme/lib sync"]);
});

test("an entry that hangs, exits, throws or floods is named, and the other findings are kept", () => {
  const codes = {
    first: "exports.size = 'big';",
    hangs: "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);",
    exits: "process.exit(0);",
    throws: "throw new RangeError('no ink');",
    getter: "Object.defineProperty(exports, 'size', { get: () => process.kill(process.pid, 'SIGKILL') });",
    floods: "for (let i = 0; i < 20; i++) console.log('x'.repeat(1e6)); setInterval(() => {}, 1); exports.size = null;",
  };
  const names = Object.keys(codes);
  const exports = Object.fromEntries([...names, "unbuilt"].map((name) => [`./${name}`, `./${name}.js`]));
  const app = lean({ "lib/package.json": { name: "lib", exports } });
  for (const name of names)
    app.write({ [`lib/${name}.js`]: codes[name], [`lib/${name}.d.ts`]: "export const size: number;" });
  const { status, output } = app.quacks(["check", "./lib", "--timeout", "3"]);
  assert.equal(status, 2, output);
  assert.match(
    output,
    /^lib\/first\n {2}✗ size: is declared as number, but is string\n {4}declared at lib.first.d.ts:1/m,
  );
  assert.match(output, /^lib\/floods\n {2}✗ size: is declared as number, but is null/m);
  assert.match(output, /lib\/hangs: hung for 3 seconds while it loaded/);
  assert.match(output, /lib\/exits: ended the process while it loaded, with status 0/);
  assert.match(output, /lib\/throws: failed to load: RangeError: no ink/);
  assert.match(output, /lib\/getter: ended the process while its exports were read/);
  assert.match(output, /lib\/unbuilt: leads to no file/);
  assert.match(output, /2 findings, 5 not checked/);
  assert.doesNotMatch(output, /xxx/);
});

test("the report has colour on request, and a package's text stays text", () => {
  const code = String.raw`exports.mode = "\u202e\x9b2J"; exports["a\x1b[2J\nb"] = 1;`;
  const app = lean(library("lib", 'export const mode: "fast";', code));
  app.write({ "lib/package.json": { name: "lib", version: "1\x1b[2J" } });
  const { stdout } = app.quacks(["check", "./lib"], { env: { NO_COLOR: undefined, FORCE_COLOR: "1" } });
  assert.ok(stdout.includes("\x1b[31m1 finding"), stdout);
  for (const escaped of [String.raw`"\u202e\u009b2J"`, String.raw`["a\u001b[2J\nb"]`, String.raw`lib 1\u001b[2J`])
    assert.ok(stdout.includes(escaped), stdout);
  for (const raw of ["\x1b[2J", "\x9b", "\u202e"]) assert.ok(!stdout.includes(raw));
});

test("a baseline accepts its findings, and fails on a new one and on one that is gone", () => {
  const app = lean(
    library("lib", "export const a: string, b: string;", "exports.a = 1; exports.b = ''; exports.c = 1;"),
  );
  const baseline = ["./lib", "--baseline", "known.json"];
  ok(app.quacks(["check", ...baseline, "--strict", "--update"]));
  const written = app.read("known.json");
  // What only --strict finds has not gone for being left out.
  assert.deepEqual(check(app, 0, ...baseline).findings, []);
  app.write({ "lib/index.js": "exports.a = ''; exports.b = 1;" });
  assert.deepEqual(brief(check(app, 1, ...baseline).findings), ["stale lib a", "type lib b"]);
  app.write({ "lib/index.js": "throw 1;" });
  assert.deepEqual(check(app, 2, ...baseline, "--update").findings, []);
  assert.equal(app.read("known.json"), written);
});

test("what cannot be checked exits with 2, and says why", () => {
  const app = lean({
    ...library("bare", null, ""),
    ...library("garbled", "export const = ;", ""),
    "broken/package.json": "{",
  });
  const cases = [
    [[], /Name one package or folder/],
    [["./nowhere"], /no package.json in .\/nowhere/],
    [["nothing"], /no package "nothing" here/],
    [["./broken"], /is not valid JSON/],
    [["./garbled"], /cannot parse: .*index.d.ts\(1,/],
    [["./bare"], /no declarations.*Install @types\/lib/],
    [["./bare", "--fast"], /no flag "fast"/],
    [["./bare", "--run"], /--run needs a value/],
    [["./bare", "--exercise", "--seed", "x"], /--seed must be a whole number/],
    [["./bare", "--update"], /Add --baseline/],
    [["./bare", "--baseline", "none.json"], /no baseline none.json/],
    [["./bare", "--baseline", "package.json", "--update"], /package.json is not a baseline/],
  ];
  for (const [args, pattern] of cases) {
    const result = app.quacks(["check", ...args]);
    refused(result, pattern);
    assert.equal(result.status, 2);
  }
});

/** Each finding, with an expression that shows it to be true of the package `it`. */
const REAL = {
  semver: {
    "Range.prototype.inspect": 'new it.Range("1").inspect === undefined',
    "SemVer.prototype.inspect": 'new it.SemVer("1.0.0").inspect === undefined',
  },
  "find-my-way": { HTTPVersion: "it.HTTPVersion === undefined" },
  luxon: {
    "Settings.defaultLocale": "it.Settings.defaultLocale === null",
    "Settings.defaultNumberingSystem": "it.Settings.defaultNumberingSystem === null",
    "Settings.defaultOutputCalendar": "it.Settings.defaultOutputCalendar === null",
    "Settings.throwOnInvalid": "it.Settings.throwOnInvalid === undefined",
  },
  chalk: {},
};

for (const [name, proofs] of Object.entries(REAL)) {
  test(`${name} has just the findings that plain Node confirms`, () => {
    const app = new App({ tools: ["semver", "@types/semver", "luxon", "@types/luxon", "chalk"] });
    app.link("find-my-way", join(SUITES, "find-my-way"));
    const paths = Object.keys(proofs);
    const { findings } = check(app, paths.length ? 1 : 0, name);
    assert.deepEqual(findings.map(({ path }) => path).sort(), paths);
    for (const proof of Object.values(proofs))
      assert.equal(ok(app.node(["-p", `const it = require("${name}"); ${proof}`])), "true");
  });
}

for (const typescript of [6, ...inFullMatrix(7)]) {
  test(`TypeScript ${typescript}: functions that lead on to ever more are cut, and the nearer ones checked`, () => {
    const kinds = Array.from({ length: 14 }, (_, kind) => kind);
    const each = (write) => kinds.map(write).join("\n");
    // Every order of the kinds is a type of its own, by way of properties and by way of results.
    const types = `
    ${each((at) => `interface Held${at}<T> { (): T; ${each((to) => `p${to}?: Held${to}<[T, ${at}]>;`)} }`)}
    ${each((at) => `interface Given${at}<T> { ${each((to) => `(way${to}: number): Given${to}<[T, ${at}]>;`)} }`)}
    export declare const held: Held0<string>, given: Given0<string>;`;
    const code = "exports.held = Object.assign(() => 1, { p3: 3 }); exports.given = () => exports.given;";
    const app = lean({ ...library("lib", types, code), "use.cjs": 'require("./lib").held();' }, { typescript });
    assert.deepEqual(brief(check(app, 1, "./lib", "--run", "node use.cjs").findings), [
      "type lib held.p3",
      "violation lib held",
    ]);
  });
}
