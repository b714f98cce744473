// `quacks build` holds tsc's output back while it reads shapes, and a watch reads again only what a change reaches.
import assert from "node:assert/strict";
import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { setImmediate as turn } from "node:timers/promises";
import { App, eventually, ok, refused, tsconfig } from "../support/app.js";
import { inFullMatrix } from "../support/matrix.js";

const small = (options, rest) => tsconfig({ types: [], lib: ["es5"], ...options }, rest);
const CONSOLE = "declare const console: { log(value: unknown): void };";
const site = (type, head = "") =>
  `import { quacksLike } from "quacks";\n${head}\n${CONSOLE}\nconsole.log(quacksLike<${type}>(1));`;
const UNREADABLE = 'import { coerce } from "quacks";\nexport const f = <T,>(value: unknown) => coerce<T>(value);';
const hidden = (app) => readdirSync(app.dir).filter((name) => name.startsWith(".quacks"));
const LIST = ["--listEmittedFiles"];

test("a file is never in outDir without its shapes, and keeps its mode", async (t) => {
  const app = new App({ files: { "tsconfig.json": small(), "src/a.ts": site("1"), "out/a.js": "old" } });
  chmodSync(app.path("out/a.js"), 0o755);
  const { mode } = statSync(app.path("out/a.js"));
  const running = app.start(t, ["quacks", "build", "--listEmittedFiles"]);
  const seen = new Set();
  for (const end = Date.now() + 120_000; ![...seen].some((text) => text.includes("__quacks_")); await turn()) {
    assert.ok(Date.now() < end, running.output);
    seen.add(readFileSync(app.path("out/a.js"), "utf8"));
  }
  assert.deepEqual(
    [...seen].filter((text) => text.includes("quacksLike(1)")),
    [],
  );
  await eventually(() => assert.deepEqual(hidden(app), []));
  await eventually(() => assert.match(running.output, /out\/a\.js/));
  assert.equal(statSync(app.path("out/a.js")).mode, mode);
});

test("a failed first build leaves no folder behind", () => {
  const app = new App({ files: { "tsconfig.json": small({ outDir: "build/esm" }), "src/a.ts": UNREADABLE } });
  refused(app.quacks(["build"]), /QK1001/);
  assert.ok(!app.has("build"));
});

for (const typescript of [7, ...inFullMatrix(5.9)]) {
  test(`outDir is still left out of the inputs, on TypeScript ${typescript}`, () => {
    const files = {
      "tsconfig.json": small({}, { include: undefined }),
      "src/a.ts": site("1"),
      "out/stray.d.ts": "declare const stray: Missing;",
      "out/stray2.ts": "export const n: number = 'a';",
    };
    const app = new App({ typescript, files });
    assert.equal(ok(app.quacks(["build"])) + ok(app.node(["out/a.js"])), "true");
  });
}

test("imports that package.json leads into outDir still reach the sources", () => {
  const app = new App({ files: { "tsconfig.json": small(), "src/n.ts": "export type N = number;" } });
  for (const [specifier, manifest] of [
    ["#n", { imports: { "#n": "./out/n.js" } }],
    ["self/n", { name: "self", exports: { "./n": "./out/n.js" } }],
  ]) {
    app.write({
      out: null,
      "package.json": { type: "module", ...manifest },
      "src/a.ts": site("N", `import type { N } from "${specifier}";`),
    });
    assert.equal(ok(app.quacks(["build"])) + ok(app.node(["out/a.js"])), "true");
    assert.deepEqual(hidden(app), []);
  }
});

test("a watch follows each way that a change can reach a site", async (t) => {
  const app = new App({
    files: {
      "tsconfig.json": small(),
      "src/deep.ts": "export type Deep = number;",
      "src/barrel.ts": 'export * from "./deep.js";',
      "src/globals.ts": "export {};\ndeclare global { type Everywhere = number }",
      "src/is.ts": "export const is = <T,>(value: unknown): unknown => 'plain';",
      "src/a.ts": site("Deep", 'import type { Deep } from "./barrel.js";'),
      "src/b.ts": site("Everywhere"),
      "src/c.ts": `import { is } from "./is.js";\n${CONSOLE}\nconsole.log(is<number>(1));`,
      "src/main.ts": 'import "./a.js";\nimport "./b.js";\nimport "./c.js";',
    },
  });
  const running = app.start(t, ["quacks", "build", "--watch"]);
  const expect = async (files, printed) => {
    running.output = "";
    app.write(files);
    await eventually(() => assert.match(running.output, /Watching/));
    await eventually(() => assert.equal(ok(app.node(["out/main.js"])).replace(/\s+/g, " "), printed));
  };
  const plain = { "src/is.ts": app.read("src/is.ts") };
  await expect({}, "true true plain");
  await expect({ "src/deep.ts": "export type Deep = string;" }, "false true plain");
  await expect({ "src/is.ts": 'export { quacksLike as is } from "quacks";' }, "false true true");
  await expect(plain, "false true plain");
  await expect({ "src/globals.ts": "export {};\ndeclare global { type Everywhere = string }" }, "false false plain");
  // What tsc wrote during a failed build is thrown away, so it has to write that again.
  await expect({ "src/is.ts": UNREADABLE, "src/main.ts": 'import "./a.js";' }, "false false plain");
  await expect(plain, "false");
});

for (const [typescript, options] of [
  [7, { composite: true, declarationDir: "types", declarationMap: true }],
  [7, { incremental: true, rootDir: ".", declaration: true, declarationDir: "out/types", sourceMap: true }],
  ...inFullMatrix([5.5, { incremental: true, tsBuildInfoFile: "cache/state" }]),
]) {
  test(`build information is tsc's own, on TypeScript ${typescript} with ${Object.keys(options).join(", ")}`, () => {
    const files = { "tsconfig.json": small(options), "src/a.ts": site("1"), "src/b.ts": "", "src/c.ts": "" };
    const [theirs, ours] = [(app) => app.tsc(LIST), (app) => app.quacks(["build", ...LIST])].map((build) => {
      const app = new App({ typescript, files });
      return [{}, { "src/b.ts": "export const b = 1;" }].map((change) => {
        const listed = ok(build(app.write(change))).replaceAll(app.dir, "");
        const written = { ...app.tree("out"), ...app.tree("types"), ...app.tree("cache") };
        const record = app.has("tsconfig.tsbuildinfo") && app.read("tsconfig.tsbuildinfo");
        const others = Object.entries(written).filter(([name]) => !name.includes("a.js"));
        return { listed: listed.split("\n").sort(), others, record, names: readdirSync(app.dir) };
      });
    });
    assert.deepEqual(ours, theirs);
  });
}

test("where nothing can be staged, the tsc of TypeScript 6 writes the shapes itself", () => {
  const spy = `if (process.argv[1].endsWith("tsc.js"))
    process.on("exit", () => require("node:fs").copyFileSync("src/a.js", "seen.js"));`;
  const files = { "tsconfig.json": small({ outDir: undefined }), "src/a.ts": site("1"), "spy.cjs": spy };
  const app = new App({ typescript: 6, files });
  ok(app.quacks(["build", "-b"], { env: { NODE_OPTIONS: "--require ./spy.cjs" } }));
  assert.equal(ok(app.node(["seen.js"])), "true");
});

for (const typescript of [7, ...inFullMatrix(5.9)]) {
  test(`a watch rebuilds without tsc as tsc would, on TypeScript ${typescript}`, async (t) => {
    const n = (type, value) => ({ "src/n.ts": `export type N = ${type};\nexport const n: N = ${value};` });
    const app = new App({
      typescript,
      files: {
        "tsconfig.json": small({ declaration: true, declarationMap: true, sourceMap: true, emitBOM: true }),
        ...n("number", 1),
        "src/a.ts": site("N", 'import { n, type N } from "./n.js";\nexport const m = n;'),
        "src/b.ts": 'import { m } from "./a.js";\nexport const b: number | string = m;',
        "src/c.ts": "export {};",
      },
    });
    const running = app.start(t, ["quacks", "build", "--watch"]);
    const after = async (files) => {
      running.output = "";
      app.write(files);
      await eventually(() => assert.match(running.output, /Watching/));
      return app.tree("out");
    };
    const first = await after({});
    // `tsc` would have made a stage here.
    const { mtimeMs } = statSync(app.dir);
    const second = await after(n("string", "''"));
    assert.equal(statSync(app.dir).mtimeMs, mtimeMs);
    assert.equal(ok(app.node(["out/a.js"])), "false");
    assert.match(second["a.d.ts"], /m: string/);

    // The record that `tsc` kept of the first build says that n.ts needs no emit.
    assert.deepEqual(await after({ ...n("number", 1), "src/c.ts": "export type {} from 'none';" }), {
      ...first,
      "c.d.ts": app.read("out/c.d.ts"),
      "c.d.ts.map": app.read("out/c.d.ts.map"),
    });
    await after({ "src/c.ts": "export {};" });
    await after(n("boolean", true));
    assert.match(running.output, /src\/b\.ts.*TS2322.*Found errors/s);
  });
}

test("a watch reports a global type that new syntax needs and `lib` lacks", async (t) => {
  const app = new App({
    files: { "tsconfig.json": small({ lib: ["es2022"] }), "src/a.ts": site("1"), "src/b.ts": "export {};" },
  });
  const running = app.start(t, ["quacks", "build", "--watch"]);
  await eventually(() => assert.match(running.output, /Found 0 errors/));
  app.write({ "src/b.ts": "export function open() { using nothing = null; }" });
  await eventually(() => assert.match(running.output, /TS2318.*Disposable/));
});

test("a bundle by outFile gets its shapes", () => {
  const options = { module: "amd", moduleResolution: "node10", outDir: undefined, outFile: "out/all.cjs" };
  const loader = `globalThis.define = (name, needs, make) => make(require, {}, ...needs.slice(2).map((each) => require(each)));
    require("./out/all.cjs");`;
  const app = new App({ typescript: 5.9, options, files: { "src/a.ts": site("1"), "load.cjs": loader } });
  assert.equal(app.buildAndRun("load.cjs"), "true");
});
