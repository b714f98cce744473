// Builds that once gave old or wrong output with no error.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join, win32 } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { App, eventually, ok, tsconfig } from "../support/app.js";
import { inFullMatrix } from "../support/matrix.js";
import { COMPILERS, TOOLS, UNPACKED } from "../support/paths.js";

const IMPORT = 'import { quacksLike } from "quacks";\n';
const PROBE = `${IMPORT}console.log(\`\${quacksLike<{ a: 1 }>({ a: 1 })} \${quacksLike<{ a: 1 }>({})}\`);`;
const plugin = (options) => [{ transform: "quacks/transformer", ...options }];

for (const typescript of [7, ...inFullMatrix(5.9)]) {
  test(`a project that is imported by name, and not referred to, is read afresh, on TypeScript ${typescript}`, () => {
    const app = new App({
      typescript,
      files: {
        "tsconfig.json": { files: [], references: [{ path: "lib" }, { path: "app" }] },
        "lib/package.json": { name: "lib", type: "module", exports: "./out/index.js" },
        "lib/tsconfig.json": tsconfig({ composite: true, types: [] }),
        "lib/src/index.ts": "export interface Egg { grams: number }",
        "app/tsconfig.json": tsconfig({ composite: typescript === 7 }),
        "app/src/main.ts": `${IMPORT}import type { Egg } from "lib";\nconsole.log(quacksLike<Egg>({ grams: 1 }));`,
      },
    });
    app.link("lib", app.path("lib"));
    // TypeScript 7 builds unrelated projects side by side, unless it is told otherwise.
    const flags = ["--clean", "false", "-b", ...(typescript === 7 ? ["--builders", "1"] : [])];
    const build = () => ok(app.quacks(["build", ...flags])) + ok(app.node(["app/out/main.js"]));
    assert.equal(build(), "true");
    app.write({ "lib/src/index.ts": "export interface Egg { grams: string }" });
    assert.equal(build(), "false");
  });
}

test("output follows the options with nothing but itself and the build information kept", () => {
  for (const outDir of ["out", undefined]) {
    const config = (sign) => ({ "tsconfig.json": tsconfig({ incremental: true, outDir, plugins: plugin({ sign }) }) });
    const app = new App({ files: { "src/deep/pen.ts": "export class Pen { write(text: string): void {} }" } });
    const output = (sign) =>
      ok(app.write({ ...config(sign), "node_modules/.cache": null }).quacks(["build"])) +
      app.read(`${outDir ?? "src"}/deep/pen.js`);
    assert.match(output(true), /quacks/);
    assert.doesNotMatch(output(false), /quacks/);
  }
});

test("calls are found however their imports are spelt, and in any code page", () => {
  const call = "console.log(is<{ n: number }>({ n: 1 }));";
  const sources = {
    quote: `import { is } from "./it's.js";${call}`,
    comment: `// Taken from "the old helper\nimport { quacksLike as is } from 'quacks';${call}`,
    carriage: `import { quacksLike as is } from // the checker\r"quacks";\r${call}`,
    escape: `import { quacksLike as is } from "qu\\x61cks";${call}`,
    pattern: `const tick = /\`/; const { quacksLike: is } = await import(/* late */ \`quacks\`);${call}`,
    comments: `${"// copied from\n/* note */\n".repeat(20_000)}import { quacksLike as is } from "quacks";${call}`,
    global: "import './setup.js'; console.log(globalIs<{ n: number }>({ n: 1 }));",
    legacy: Buffer.from(
      `// \xd1\xbc \xe4\xb8 \xf0\x9f\nconst name = "caf\xe9"; import { is } from "./it's.js";${call}`,
      "latin1",
    ),
  };
  const app = new App({
    files: {
      ...Object.fromEntries(Object.entries(sources).map(([name, text]) => [`src/${name}.ts`, text])),
      "src/it's.ts": 'export { quacksLike as is } from "quacks";',
      "src/main.ts":
        Object.keys(sources)
          .map((name) => `await import("./${name}.js");`)
          .join("") + "export {};",
      "src/setup.ts": `${IMPORT}declare\tglobal { var globalIs: typeof quacksLike }\nglobalThis.globalIs = quacksLike;`,
    },
  });
  const expected = Object.keys(sources).map(() => "true");
  assert.deepEqual(app.buildAndRun().split("\n"), expected);
  // A global makes every file a candidate, so the others are tried without it too.
  app.write({ "src/setup.ts": null, "src/global.ts": "export {}; console.log(true);", out: null });
  assert.deepEqual(app.buildAndRun().split("\n"), expected);
});

test("flags mean what they mean to tsc", () => {
  const app = new App({
    files: {
      "src/main.ts": PROBE,
      "tsconfig.json": tsconfig({ noEmit: true }),
      "flags.txt": "--noEmit false -W false",
    },
  });
  for (const flags of [["--noEmit", "false", "--watch", "false", "--listFilesOnly", "false"], ["@flags.txt"]]) {
    ok(app.write({ out: null }).quacks(["build", ...flags]));
    assert.equal(ok(app.node(["out/main.js"])), "true false");
  }
});

test("shapes survive a top-level `using`, and a compiler that is patched for good", () => {
  const main = `${IMPORT}using file = { [Symbol.dispose]() {} };
    export function isDuck(value: unknown) { return quacksLike<{ quack(): void }>(value) }
    console.log(isDuck({ quack() {} }), isDuck(file));`;
  const app = new App({
    typescript: 6,
    files: {
      "src/main.ts": main,
      "tsconfig.json": tsconfig({ lib: ["esnext"], incremental: true, plugins: plugin() }),
    },
  });
  ok(app.tspc());
  assert.equal(ok(app.node(["out/main.js"])), "true false");

  app.write({ "node_modules/typescript": null, out: null, "tsconfig.tsbuildinfo": null });
  cpSync(COMPILERS[6], app.path("node_modules/typescript"), { recursive: true });
  const env = { TSP_CACHE_DIR: app.path("patch-cache") };
  ok(app.node([join(TOOLS, "ts-patch/bin/ts-patch.js"), "install", "--dir", "node_modules/typescript"], { env }));
  assert.equal(app.quacks(["build"]).output, "");
  assert.equal(ok(app.node(["out/main.js"])), "true false");
  const helpers = app.read("out/main.js").match(/function __quacks_\w+/g);
  assert.deepEqual(helpers, [...new Set(helpers)]);
});

test("stopping a watch stops its tsc", { skip: process.platform !== "linux" }, async () => {
  const app = new App({ typescript: 5.9, files: { "src/main.ts": PROBE } });
  // This takes the place of `tsc`, and never ends.
  const hang = `if (process.argv[1].endsWith("tsc.js")) {
    require("node:fs").writeFileSync("pid", String(process.pid));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
  }`;
  const { bin } = JSON.parse(app.write({ "hang.cjs": hang }).read("node_modules/quacks/package.json"));
  const env = { ...process.env, NODE_OPTIONS: "--require ./hang.cjs" };
  const watch = spawn(process.execPath, [join("node_modules/quacks", bin.quacks), "build", "-w"], {
    cwd: app.dir,
    env,
  });
  const pid = await eventually(() => Number(app.read("pid")) || assert.fail("not yet written"));
  assert.ok(existsSync(`/proc/${pid}`));
  watch.kill();
  await once(watch, "exit");
  // An orphan that has ended stays listed until somebody reaps it, but has no command line.
  const isRunning = () => existsSync(`/proc/${pid}`) && readFileSync(`/proc/${pid}/cmdline`).length > 0;
  await eventually(() => assert.ok(!isRunning()), 10);
});

test("options that would do nothing are pointed out", () => {
  const app = new App({ files: { "src/main.ts": PROBE, "base.json": tsconfig({ plugins: plugin({ sign: true }) }) } });
  for (const [config, pattern] of [
    [tsconfig({}, { plugins: plugin({ sign: true }) }), /"plugins" does nothing outside "compilerOptions"/],
    [tsconfig({}, { quacks: { sign: true } }), /"quacks" is not read/],
    [tsconfig({ plugins: [{ name: "quacks/transformer", sign: true }] }), /an entry for quacks is not read/],
    [tsconfig({ plugins: [...plugin(), ...plugin({ sign: true })] }), /only the first/],
    [
      tsconfig({ plugins: [{ name: "next" }] }, { extends: "./base.json" }),
      /base\.json.*replaced by the "plugins" of tsconfig/,
    ],
    [tsconfig({ plugins: plugin({ sign: ["lib/**"] }) }), /"sign" matches no file/],
    [tsconfig({}, { extends: "./base.json" }), /^$/],
  ]) {
    const { status, stderr } = app.write({ "tsconfig.json": config }).quacks(["build"]);
    assert.equal(status, 0);
    assert.match(stderr, pattern);
  }
});

test("paths and globs on Windows", async () => {
  const load = (name) => import(pathToFileURL(join(UNPACKED, "dist/transformer/project", name)));
  const [{ normaliseOn }, { fileFilter }] = await Promise.all([load("tsconfig.js"), load("globs.js")]);
  assert.deepEqual(
    ["c:\\app\\src\\..\\a.ts", "C:/app/a.ts", "\\\\host\\share\\a.ts"].map((path) => normaliseOn(win32, path)),
    ["C:/app/a.ts", "C:/app/a.ts", "//host/share/a.ts"],
  );
  const picks = fileFilter(["src/**", "!src/old/**"], "C:/app/tsconfig.json", win32);
  const files = ["c:\\app\\src\\a.ts", "C:/app/src/old/a.ts", "D:\\app\\src\\a.ts"];
  assert.deepEqual(files.map(picks), [true, false, false]);
});
