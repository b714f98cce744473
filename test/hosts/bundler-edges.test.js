// The ways in which a module could go round a bundler's plugin, or be changed when it must not.
import assert from "node:assert/strict";
import { posix, win32 } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { App, ok, tsconfig } from "../support/app.js";
import { snippet } from "../support/fixture.js";
import { FULL_MATRIX } from "../support/matrix.js";

const PROBE =
  'import { quacksLike } from "quacks";\nconsole.log(quacksLike<{ a: 1 }>({ a: 1 }), quacksLike<{ a: 1 }>({}));\n';
const BUNDLED = tsconfig({ module: "preserve", types: [], lib: undefined });
const load = (app, file) =>
  import(pathToFileURL(app.path("node_modules/quacks/dist/transformer/hosts/bundlers", file)));

test("Vite transforms a module under any query but those of assets", () => {
  const files = {
    "tsconfig.json": BUNDLED,
    "vite.config.js": `import quacks from "quacks/vite";
      const split = { name: "split", enforce: "pre", transform: (code, id) => id.endsWith("?split") ? "export {};" : null };
      export default { plugins: [split, quacks()] };`,
    "src/probe.ts": PROBE,
    "src/egg.ts": 'import "./user.ts";\nexport interface Egg { a: 1 }',
    "src/user.ts": `import type { Egg } from "./egg";\n${PROBE.replaceAll("<{ a: 1 }>", "<Egg>")}`,
    "src/main.js": `import "./probe.ts?fresh=1"; import "./probe.ts?url=a&b"; import "./egg.ts?split"; import "./late.js";
      import raw from "./probe.ts?raw"; console.log(raw);`,
    "src/late.js": 'import "./user.ts";',
  };
  const app = new App({ tools: ["vite"], files });
  ok(app.node(["node_modules/vite/bin/vite.js", "build", "--ssr", "src/main.js"]));
  assert.equal(ok(app.node(["dist/main.js"])), `${"true false\n".repeat(3)}${PROBE}`.trim());
});

const webpackApp = (options, files) =>
  new App({
    // The same as ts-loader finds, since another version would build again.
    typescript: 6,
    tools: ["webpack", "ts-loader"],
    files: {
      ...files,
      "drive.js": `import webpack from "webpack"; import quacks from "quacks/webpack";
        const rules = [{ oneOf: [{ resourceQuery: /raw/, type: "asset/source" }, { test: /\\.ts$/, use: [{ loader: "ts-loader", options: ${JSON.stringify(options)} }] }] }];
        webpack({ mode: "none", target: "node", entry: "./src/main.ts", output: { filename: "main.cjs", module: false },
          resolve: { extensions: [".ts"] }, module: { rules }, plugins: [quacks()] }, (error, stats) => {
          console.log(error ?? stats.toString("errors-only"));
          process.exitCode = error || stats.hasErrors() ? 1 : 0;
        });`,
    },
  });

test("ts-loader's projectReferences is refused until the project is built with its checks", FULL_MATRIX, () => {
  const options = { module: "esnext", moduleResolution: "bundler", types: [], lib: ["es2022", "dom"] };
  const app = webpackApp(
    { projectReferences: true, transpileOnly: true },
    {
      "tsconfig.json": tsconfig(options, { references: [{ path: "lib" }] }),
      "lib/tsconfig.json": tsconfig({ ...options, composite: true }),
      "lib/src/index.ts": PROBE,
      "src/own.ts": PROBE,
      "src/main.ts": 'import "../lib/src/index";\nimport "./own";\nimport raw from "./own.ts?raw";\nconsole.log(raw);',
    },
  );
  const { status, output } = app.node(["drive.js"]);
  assert.equal(status, 1);
  assert.match(output, /quacks: ts-loader's projectReferences option compiled lib.src.index\.ts/);
  assert.doesNotMatch(output, /own\.ts without/);
  ok(app.quacks(["build", "-b", "lib"]));
  ok(app.node(["drive.js"]));
  assert.equal(ok(app.node(["dist/main.cjs"])), `true false\ntrue false\n${PROBE}`.trim());
});

test("esbuild reads any encoding, and names a file that an earlier plugin took", () => {
  const encoded = {
    "src/wide.ts": Buffer.from(`\uFEFF${PROBE}`, "utf16le"),
    "src/marked.ts": `\uFEFF${PROBE.replaceAll("\n", "\r\n")}`,
    "src/legacy.ts": Buffer.from(`// café à la crème\n${PROBE}`, "latin1"),
  };
  const app = new App({
    tools: ["esbuild"],
    files: {
      ...encoded,
      "tsconfig.json": BUNDLED,
      "src/taken.ts": PROBE,
      "src/main.ts": Object.keys(encoded)
        .map((name) => `import "../${name}";`)
        .join(""),
      "build.js": `import { build } from "esbuild"; import quacks from "quacks/esbuild";
        const early = { name: "early", setup: (b) => b.onLoad({ filter: /taken/ }, () => ({ contents: ${JSON.stringify(PROBE)}, loader: "ts" })) };
        await build({ entryPoints: ["src/main.ts", "src/taken.ts"], outdir: "out", bundle: true, plugins: [early, quacks()] });`,
    },
  });
  const built = app.node(["build.js"]);
  ok(built);
  assert.deepEqual(built.output.match(/(?<=Another plugin loaded )\S+/g), ["src/taken.ts"]);
  assert.equal(ok(app.node(["out/main.js"])), "true false\n".repeat(3).trim());
});

for (const [tool, cli] of Object.entries({ tsup: "dist/cli-default.js", tsdown: "dist/run.mjs" })) {
  test(`${tool} writes declarations without a trace of the checks`, FULL_MATRIX, () => {
    const main = `${PROBE}export interface Egg { a: 1 }\nexport const isEgg = (value: unknown): boolean => quacksLike<Egg>(value);\n`;
    // tsup's own build of declarations sets `baseUrl`.
    const config = tsconfig({ ...BUNDLED.compilerOptions, ignoreDeprecations: "6.0" });
    const files = { ...snippet(`${tool}.config.js`), "tsconfig.json": config, "src/main.ts": main };
    const app = new App({ typescript: 6, tools: [tool], files });
    ok(app.node([`node_modules/${tool}/${cli}`, "--dts"]));
    assert.equal(ok(app.node(["out/main.js"])), "true false");
    assert.match(app.read("out/main.d.ts"), /isEgg: \(value: unknown\) => boolean/);
    assert.doesNotMatch(app.read("out/main.d.ts"), /__quacks/);
  });
}

test("options that would do nothing are refused", async () => {
  const app = new App();
  for (const host of ["vite", "rollup", "rolldown", "esbuild", "bun", "webpack", "rspack"]) {
    const { default: quacks } = await load(app, `${host}.js`);
    assert.throws(
      () => quacks({ tsConfig: "tsconfig.json" }),
      /no option "tsConfig"\. The options are "check" and "tsconfig"/,
    );
    assert.throws(() => quacks({ sign: true }), /"sign" has no effect here.*compilerOptions\.plugins/);
    assert.throws(() => quacks({ tsconfig: "absent.json" }), /must be the path of a file.*absent\.json/);
    assert.throws(() => quacks("tsconfig.json"), /must be an object/);
  }
});

test("module ids are read as paths on Windows too", async () => {
  const { parseId } = await load(new App(), "ids.js");
  for (const [id, path, file] of [
    ["C:\\app\\a.ts?x=1", win32, "C:\\app\\a.ts"],
    ["/@fs/C:/app/a.ts?x=1", win32, "C:/app/a.ts"],
    ["/c:/C#/a.ts?x=1", win32, "c:/C#/a.ts"],
    ["file:///C:/my%20app/a.ts?x=1", win32, "C:\\my app\\a.ts"],
    ["\\\\?\\C:\\app\\a.ts?x=1", win32, "C:\\app\\a.ts"],
    ["//server/share/a.ts?x=1", win32, "//server/share/a.ts"],
    ["/@fs/app/v1.0#b/a.ts?x=1", posix, "/app/v1.0#b/a.ts"],
    ["file:///my%20app/a.ts?x=1", posix, "/my app/a.ts"],
  ]) {
    const parsed = parseId(id, path);
    assert.deepEqual([parsed.file, String(parsed.query)], [file, "x=1"]);
  }
});
