// `quacks build` as a stand-in for `tsc`.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { afterChange, App, eventually, ok, refused, tsconfig } from "../support/app.js";
import {
  assertFrame,
  BREAK_CHECK,
  BUILD_ERROR,
  CHANGE_EGG,
  CHANGED,
  FITS,
  fixtureApp,
  snippet,
} from "../support/fixture.js";
import { inFullMatrix } from "../support/matrix.js";

const commonjsApp = (typescript, options) =>
  fixtureApp({
    typescript,
    options: { module: "nodenext", moduleResolution: undefined, ...options },
    files: { "package.json": {} },
  });
const run = (app, file = "out/main.js") => ok(app.node(["--enable-source-maps", file]));

for (const typescript of [7, ...inFullMatrix(6, 5.5)]) {
  describe(`on TypeScript ${typescript}`, () => {
    test("diagnostics, exit codes and other outputs are tsc's", () => {
      const app = commonjsApp(typescript, { declaration: true, sourceMap: true }).write({
        "src/wrong.ts": "export const n: number = 'a';",
      });
      const variants =
        typescript === 7
          ? [
              [],
              ["--noEmitOnError"],
              ["--noEmit"],
              ["--emitDeclarationOnly"],
              ["--bogus"],
              ["--pretty", "--listEmittedFiles"],
            ]
          : [[]];
      for (const flags of variants) {
        const [theirs, ours] = [() => app.tsc(flags), () => app.quacks(["build", ...flags])].map((build) => {
          app.write({ out: null });
          const { status, stdout } = build();
          const files = Object.entries(app.tree("out")).map(([name, text]) => [
            name,
            name.startsWith("check.js") || text,
          ]);
          return { status, lines: stdout.split("\n").sort(), files };
        });
        assert.notEqual(theirs.status, 0);
        assert.deepEqual(ours, theirs, String(flags));
      }
    });

    test("flags apply, and source maps hold the user's own text", () => {
      const app = commonjsApp(typescript);
      ok(app.quacks(["build", "-p", "..", "--outDir", "../lib", "--sourceMap", "--inlineSources"], { cwd: "src" }));
      assertFrame(run(app, "lib/main.js"));
      assert.deepEqual(JSON.parse(app.read("lib/check.js.map")).sourcesContent, [app.read("src/check.ts")]);
      ok(app.quacks(["build", "--inlineSourceMap", "--target", "es2015", "--emitBOM"]));
      assertFrame(run(app));
      assert.ok(app.read("out/check.js").startsWith("\uFEFF"));
    });

    test("an incremental build is never stale, and a failed one changes nothing", () => {
      const app = commonjsApp(typescript, { incremental: true, tsBuildInfoFile: "out/state" });
      assert.match(app.buildAndRun(), FITS);
      assert.doesNotMatch(app.read("out/check.js"), /require\("\.\/egg/);
      assert.match(app.write(CHANGE_EGG).buildAndRun(), CHANGED);
      const before = app.tree("out");
      refused(app.write(BREAK_CHECK).quacks(["build"]), BUILD_ERROR);
      assert.deepEqual(app.tree("out"), before);
    });

    test("project references", () => {
      const part = (rest) => tsconfig({ composite: true }, rest);
      const app = new App({
        typescript,
        files: {
          "tsconfig.json": { files: [], references: [{ path: "app" }] },
          "lib/tsconfig.json": part(),
          "lib/package.json": { name: "lib", type: "module", exports: "./out/index.js" },
          "lib/src/egg.ts": "export type Weight = number;",
          "lib/src/index.ts": `import { quacksLike, type Shape } from "quacks";
            export type { Weight } from "./egg.js";
            export const all = <T>(value: unknown, shape?: Shape<T>) => quacksLike<T[]>(value);`,
          "app/tsconfig.json": part({ references: [{ path: "../lib" }] }),
          "app/src/main.ts": 'import { all, type Weight } from "lib";\nconsole.log(all<Weight>([1]));',
        },
      });
      app.link("lib", app.path("lib"));
      const build = (...flags) => ok(app.quacks(["build", "-b", ...flags])) + run(app, "app/out/main.js");
      assert.equal(build(), "true");
      app.write({ "lib/src/egg.ts": "export type Weight = string;" });
      assert.equal(build(), "false");
      assert.equal(build("app", "--force"), "false");
      ok(app.quacks(["build", "-b", "--clean"]));
      assert.deepEqual(app.tree("app/out"), {});
    });

    test("watch mode follows types, errors and new files", async (t) => {
      const app = commonjsApp(typescript);
      const running = app.start(t, ["quacks", "build", "--watch"]);
      await eventually(() => assert.match(run(app), FITS));
      await afterChange(app, CHANGE_EGG, () => assert.match(run(app), CHANGED));
      if (typescript !== 7) return;
      const mended = { "src/check.ts": app.read("src/check.ts") };
      await afterChange(app, BREAK_CHECK, () => assert.match(running.output, BUILD_ERROR));
      assert.match(run(app), CHANGED);
      app.write(mended);
      const added = { "src/new/more.ts": 'import { quacksLike } from "quacks";\nconsole.log(quacksLike<1>(1));' };
      await afterChange(app, added, () => assert.equal(run(app, "out/new/more.js"), "true"));
    });
  });
}

for (const typescript of [5.9, 6]) {
  test(`ts-patch on TypeScript ${typescript}`, () => {
    const app = commonjsApp(typescript, { sourceMap: true });
    app.write({
      "base.json": app.read("tsconfig.json"),
      "tsconfig.json": snippet("tsconfig.json")["tsconfig.json"].replace("{", '{ "extends": "./base.json",'),
    });
    assert.equal(app.tspc().output, "");
    assertFrame(run(app));
    assert.match(app.tspc(["--incremental"]).output, /warning.*stale.*quacks build/);
    const before = app.tree("out");
    refused(app.write({ ...CHANGE_EGG, ...BREAK_CHECK }).tspc(), /check\.ts\(\d+,\d+\): error .*QK1001/);
    assert.deepEqual(app.tree("out"), before);
  });
}

test("watch mode with project references", async (t) => {
  const app = commonjsApp(7, { composite: true });
  app.write({
    "part.json": app.read("tsconfig.json"),
    "tsconfig.json": { files: [], references: [{ path: "part.json" }] },
  });
  app.start(t, ["quacks", "build", "-b", "-w"]);
  await eventually(() => assert.match(run(app), FITS));
  await afterChange(app, CHANGE_EGG, () => assert.match(run(app), CHANGED));
});

test("a call that plain tsc compiled says how to set up", () => {
  const app = commonjsApp(7);
  ok(app.tsc());
  assert.match(app.node(["out/main.js"]).output, /SetupError: .*quacks build.*quacks init/);
});

test("files on the command line", () => {
  const app = new App({
    files: { "tsconfig.json": null, "a.ts": 'import { quacksLike } from "quacks";\nconsole.log(quacksLike<1>(1));' },
  });
  ok(app.quacks(["build", "a.ts", "--module", "nodenext"]));
  assert.equal(run(app, "a.js"), "true");
});

test("--help, --version and unknown commands", () => {
  const app = new App({ typescript: null });
  for (const args of [["--help"], ["build", "-h"]])
    assert.match(ok(app.quacks(args)), /quacks build.*quacks run.*quacks explain.*quacks init/s);
  assert.equal(ok(app.quacks(["--version"])), JSON.parse(app.read("node_modules/quacks/package.json")).version);
  refused(app.quacks(["biuld"]), /no command "biuld"/);
});

test("a missing or unsupported TypeScript gets a plain message", () => {
  const app = new App({ typescript: null });
  refused(app.quacks(["build"]), /TypeScript is not installed.*npm install/);
  for (const [version, pattern] of [
    ["5.4.5", /too old/],
    ["7.0.2", /no stable API.*7\.1/],
    ["6.0.3", /could not be loaded/],
  ]) {
    refused(app.write({ "node_modules/typescript/package.json": { version } }).quacks(["build"]), pattern);
  }
});

for (const typescript of [7, 5.9]) {
  test(`a missing or broken tsconfig leaves the output whole, on TypeScript ${typescript}`, () => {
    const app = commonjsApp(typescript);
    ok(app.quacks(["build"]));
    const before = app.write(CHANGE_EGG).tree("out");
    const plugin = (options) => tsconfig({ plugins: [{ transform: "quacks/transformer", ...options }] });
    for (const [config, pattern] of [
      [null, /no tsconfig\.json/],
      ['{\n "compilerOptions": { "outDir": "out" ', /tsconfig\.json\(2,\d+\).*not valid JSON/],
      [tsconfig({ strcit: true }), /strcit/],
      [tsconfig({}, { extends: "./none.json" }), /none\.json/],
      [tsconfig({}, { include: ["none"] }), /No inputs/],
      [plugin({ optimize: "fast" }), /"optimize" must be/],
      [plugin({ sign: 1 }), /"sign" must be/],
      [plugin({ sing: true }), /no option "sing"/],
    ]) {
      refused(app.write({ "tsconfig.json": config }).quacks(["build"]), pattern);
      assert.deepEqual(app.tree("out"), before);
    }
    refused(app.quacks(["build", "-p", "none"]), /Cannot find none/);
  });
}
