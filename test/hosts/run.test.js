// `quacks run` and `quacks/register` act as Node does.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join, win32 } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { App, ok, refused, tsconfig } from "../support/app.js";
import { snippet } from "../support/fixture.js";
import { NODES, UNPACKED } from "../support/paths.js";

const CHECKS = 'import { quacksLike } from "quacks";\n';
const BUNDLER = { module: "preserve", moduleResolution: "bundler" };

for (const [version, node] of Object.entries(NODES)) {
  const typescript = { 22: 5.9, 24: 6 }[version] ?? 7;

  test(`formats and paths on Node ${version}`, () => {
    const app = new App({
      typescript,
      files: {
        "package.json": {},
        "tsconfig.json": { extends: "./config/base.json", include: ["src"] },
        "config/base.json": {
          compilerOptions: {
            ...BUNDLER,
            jsxImportSource: "tags",
            paths: { "@/*": ["../src/*"], taken: ["../src/plain.mjs"] },
          },
        },
        "node_modules/taken/index.js": "exports.m = 'package';",
        "node_modules/tags/package.json": { exports: { "./jsx-runtime": "./index.js" } },
        "node_modules/tags/index.js": "exports.jsx = (tag) => tag;",
        "src/data.json": { n: 1 },
        "src/plain.mjs": "export const m = 2;",
        "src/typed.cjs": "exports.t = 3;",
        "src/typed.d.cts": "export const t: number;",
        "src/two words.ts": "export const w = 4;",
        "src/from-js.mjs": 'export { w as j } from "@/two words.js";',
        "src/view.tsx": "export const view = <b />;",
        "src/waits.ts": "await 0; console.log(typeof require);",
        "src/meta.ts": 'import os = require("node:os");\nconsole.log(typeof (import.meta.url && os.EOL));',
        "src/quoted.ts":
          'import type { A } from "./none";\nconst text = `\nexport default 1`;\nconsole.log(require("@/data.json").n, require("@/typed.cjs").t);',
        "src/main.ts": `/* first */ import data from "@/data.json" with { type: "json" };
          import { m } from "taken"; import { t } from "@/typed.cjs"; import { w } from "./two%20words.js";
          import { j } from "./from-js.mjs"; import { view } from "./view";
          for (const name of ["waits", "meta", "quoted"]) await import("@/" + name);
          console.log(data.n, m, t, w, j, view);`,
      },
    });
    assert.equal(ok(app.quacks(["run", "src/main.ts"], { node })), "undefined\nstring\n1 3\n1 2 3 4 4 b");
  });

  test(`a module runs once under import and require on Node ${version}`, () => {
    const app = new App({
      typescript,
      files: {
        "src/first.js": 'console.log("first");',
        "src/leaf.ts": 'console.log("leaf");\nexport const leaf = {};',
        "src/old.cts": 'console.log("old");\nexport const old = {};',
        "src/ping.ts":
          'import { pong } from "./pong.js";\nexport const ping = () => "ping";\nexport default () => pong();',
        "src/pong.ts": 'import { ping } from "./ping.js";\nexport const pong = () => ping();',
        "src/state.ts": `${CHECKS}import "./first.js"; import { leaf } from "./leaf.js"; import { old } from "./old.cjs";
          import play from "./ping.js";
          console.log("state", typeof import.meta.url, quacksLike<string>(1), play());
          export const state = { leaf, old };`,
        "src/requires.cts": `const { state } = require("./state.js");
          Promise.all([import("./state.js"), import("./leaf.js"), import("./old.cjs")]).then(([a, b, c]) =>
            console.log(a.state === state, b.leaf === state.leaf, c.old === state.old, require.main === module));`,
        "src/bridge.cts": 'import other = require("./state.js");\nexport = other.state;',
        "src/imports.ts":
          'import { state } from "./state.js"; import same from "./bridge.cjs"; console.log(state === same);',
      },
    });
    const loads = "first\nleaf\nold\nstate string false ping\n";
    assert.equal(ok(app.quacks(["run", "src/requires.cts"], { node })), `${loads}true true true true`);
    assert.equal(ok(app.quacks(["run", "src/imports.ts"], { node })), `${loads}true`);
  });

  test(`workers, forks and exit codes on Node ${version}`, () => {
    const app = new App({
      files: {
        "src/child.ts": `${CHECKS}console.log(quacksLike<string>(1));`,
        "src/main.ts": `import { fork } from "node:child_process"; import { once } from "node:events";
          import { Worker } from "node:worker_threads";
          await once(new Worker(new URL("child.ts", import.meta.url)), "exit");
          await once(fork("src/child.ts"), "exit");
          console.log(process.argv[1] === import.meta.filename, process.argv.slice(2).join());
          await new Promise(() => {});`,
      },
    });
    const { status, stdout, output } = app.quacks(["run", "src/main.ts", "-a", "b"], { node });
    assert.deepEqual([status, stdout], [13, "false\nfalse\ntrue -a,b\n"], output);
  });

  test(`Mocha on Node ${version}`, () => {
    for (const type of ["module", "commonjs"]) {
      const app = new App({
        tools: ["mocha"],
        files: {
          ...snippet(".mocharc.json"),
          "package.json": { type },
          "src/duck.ts": `${CHECKS}export const isDuck = (value: unknown) => quacksLike<{ quack(): void }>(value);`,
          "test/duck.ts": `import assert from "node:assert"; import { isDuck } from "../src/duck.js";
            it("fits", () => assert(isDuck({ quack() {} })));
            it("does not fit", () => assert(isDuck({})));`,
        },
      });
      const { status, output } = app.node(["node_modules/mocha/bin/mocha.js"], { node });
      assert.equal(status, 1, output);
      assert.match(output, /1 passing[^]*1 failing[^]*duck\.ts:3:/);
    }
  });
}

for (const flags of [[], ["--no-warnings"]]) {
  test(`signals reach the program, and one that ends it ends ${["quacks run", ...flags].join(" ")}`, async (t) => {
    const caught = ["SIGUSR2", "SIGHUP", "SIGINT", "SIGQUIT", "SIGWINCH", "SIGALRM"];
    const app = new App({
      files: {
        "src/main.ts": `for (const name of ${JSON.stringify(caught)}) process.on(name, () => console.log(name));
          console.log("up"); setTimeout(() => {}, 60_000);`,
      },
    });
    const cli = "node_modules/quacks/dist/transformer/cli/main.js";
    const child = spawn(process.execPath, [cli, "run", ...flags, "src/main.ts"], { cwd: app.dir });
    t.after(() => child.kill());
    const next = async () => String(await Promise.race([once(child.stdout, "data"), ended])).trim();
    const ended = once(child, "exit");
    assert.equal(await next(), "up");
    for (const name of caught) {
      child.kill(name);
      assert.equal(await next(), name);
    }
    child.kill("SIGTERM");
    assert.deepEqual(await ended, [null, "SIGTERM"]);
  });
}

for (const typescript of [7, 5.5]) {
  test(`encodings, marks and line ends change nothing on TypeScript ${typescript}`, () => {
    const source = `// café\n${CHECKS}console.log(quacksLike<"a">("a"), quacksLike<"a">("b"), \`\n\`.length);\n`;
    const utf16 = Buffer.from(`\uFEFF${source}`, "utf16le");
    const saved = {
      mark: `\uFEFF${source}`,
      crlf: source.replaceAll("\n", "\r\n"),
      cr: source.replaceAll("\n", "\r"),
      little: utf16,
      big: Buffer.from(utf16).swap16(),
      latin: Buffer.from(source, "latin1"),
    };
    const names = Object.keys(saved);
    const app = new App({
      typescript,
      files: {
        ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, saved[name]])),
        "src/main.ts": names.map((name) => `import "./${name}.js";`).join("\n"),
      },
    });
    assert.equal(ok(app.quacks(["run", "src/main.ts"])), names.map(() => "true false 1").join("\n"));
  });

  test(`a file that is reached through a package is compiled on TypeScript ${typescript}`, () => {
    const app = new App({
      typescript,
      files: {
        "tsconfig.json": tsconfig({ noEmit: true, allowImportingTsExtensions: true }),
        "packages/pond/package.json": { type: "module", exports: "./index.ts" },
        "packages/pond/index.ts": `${CHECKS}export const fits = quacksLike<string>(1);`,
        "src/main.ts": 'import { fits } from "pond";\nconsole.log(fits);',
        "src/broken/package.json": "{ type",
        "src/broken/main.cts": 'require("./other.ts");',
        "src/broken/other.ts": "",
      },
    });
    app.link("pond", app.path("packages/pond"));
    assert.equal(ok(app.quacks(["run", "src/main.ts"])), "false");
    const { status, output } = app.quacks(["run", "src/broken/main.cts"]);
    assert.notEqual(status, 0);
    assert.match(output, /broken.package\.json/);
    refused(app.quacks(["run"]), /Name a file/);
  });
}

test("specifiers on Windows", async () => {
  const module = pathToFileURL(join(UNPACKED, "dist/transformer/hosts/node/specifiers.js"));
  const { aliasTargets, filesFor, isInPackage, isPath, splitSpecifier } = await import(module);
  for (const path of [".\\a", "..\\a", "./a", "..", "C:\\app\\a", "c:/app/a", "\\\\server\\share\\a"])
    assert.ok(isPath(path, win32), path);
  for (const name of ["a", "@/a", ".hidden", "#a"]) assert.ok(!isPath(name, win32), name);
  assert.deepEqual(
    [isInPackage("C:\\app\\node_modules\\a.js"), isInPackage("C:\\my_node_modules\\a.js")],
    [true, false],
  );

  assert.deepEqual(filesFor("C:\\v1.0\\a.mjs", win32).slice(0, 2), ["C:\\v1.0\\a.mts", "C:\\v1.0\\a.mjs"]);
  assert.ok(filesFor("C:\\v1.0\\a", win32).includes("C:\\v1.0\\a\\index.ts"));
  const aliases = { base: "C:/app", paths: { "@/*": ["./src/*"], "@/far/*": ["D:/far/*"], "@/far/one": ["one.ts"] } };
  assert.deepEqual(
    ["@/a/$&", "@/far/b", "@/far/one", "other"].map((name) => aliasTargets(name, aliases, win32)),
    [["C:\\app\\src\\a\\$&"], ["D:\\far\\b"], ["C:\\app\\one.ts"], []],
  );

  const split = (specifier) =>
    splitSpecifier(specifier, "file:///C:/my%20app/src/main.ts", (url) => fileURLToPath(url, { windows: true }));
  assert.deepEqual(split("../a%23.js?x#y"), { request: "C:\\my app\\a#.js", suffix: "?x#y" });
  assert.deepEqual(split("file://server/share/a.ts"), { request: "\\\\server\\share\\a.ts", suffix: "" });
  assert.deepEqual(split("#own/a"), { request: "#own/a", suffix: "" });
});
