import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join, win32 } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { App, ok, refused, tsconfig } from "../support/app.js";
import { FITS, fixtureApp } from "../support/fixture.js";
import { inFullMatrix } from "../support/matrix.js";
import { UNPACKED } from "../support/paths.js";

test("what init writes for tsup, tsdown, Mocha and Bun works", () => {
  const scripts = {
    build: "tsup",
    "build:down": "tsdown src/main.ts",
    test: "mocha",
    "test:bun": "bun test",
  };
  const spec = `import assert from "node:assert";
import { quacksLike } from "quacks";
it("checks", () => assert(quacksLike<{ a: 1 }>({ a: 1 }) && !quacksLike<{ a: 1 }>({})));
`;
  const app = fixtureApp({
    typescript: 5.9,
    tools: ["tsup", "tsdown", "mocha", "bun"],
    files: {
      "package.json": { type: "module", scripts, dependencies: { quacks: "*", esbuild: "*" } },
      "tsup.config.js": 'export default { entry: ["src/main.ts"], format: "esm", outDir: "up" };\n',
      "bunfig.toml": "# Mine.\r\n[test]\r\ncoverage = false\r\n",
      "test/a.test.ts": spec,
    },
  });
  assert.doesNotMatch(ok(app.quacks(["init"])), /yourself/);
  assert.doesNotMatch(ok(app.quacks(["init"])), /yourself|edited|created/);
  const preload = 'preload = ["quacks/bun"]\r\n';
  assert.equal(app.read("bunfig.toml"), `${preload}\r\n# Mine.\r\n[test]\r\n${preload}coverage = false\r\n`);

  ok(app.node(["node_modules/tsup/dist/cli-default.js"]));
  assert.match(ok(app.node(["up/main.js"])), FITS);
  ok(app.node(["node_modules/tsdown/dist/run.mjs", "src/main.ts"]));
  assert.match(ok(app.node(["dist/main.js"])), FITS);
  assert.match(ok(app.node(["node_modules/mocha/bin/mocha.js"])), /1 passing/);
  assert.match(app.node(["test"], { node: app.path("node_modules/bun/bin/bun.exe") }).output, /1 pass\n 0 fail/);
});

test("init fails while any script goes round quacks, and names each", () => {
  const round = {
    "build:api": "node build.js",
    "build:other": "cd ../other && vite build",
    test: "cross-env CI=1 jest --config=test/jest.json",
    "test:projects": "vitest run",
    "test:mocha": "c8 mocha -r ts-node/register",
    dev: "concurrently tsc serve",
    seed: "cd ../other && ts-node seed.ts",
  };
  const harmless = { lint: "eslint --ext ts,tsx src/main.ts", start: "node out/main.js", say: "echo 'a && tsx b'" };
  const app = new App({
    files: {
      "package.json": { scripts: { ...round, ...harmless } },
      "build.js": 'import { build } from "esbuild";\n// import quacks from "quacks/esbuild";\n',
      "vitest.config.js": 'export default { test: { projects: [{ extends: true }, { test: { name: "b" } }] } };\n',
      "test/jest.json": { transform: { "\\.ts$": "@swc/jest", "\\.tsx?$": "quacks/jest" } },
    },
  });
  const run = app.quacks(["init"]);
  refused(run, /Not finished/);
  assert.doesNotMatch(run.output, /Probe/);
  const named = /go round quacks: (.*)\./.exec(run.output)[1].split(", ");
  assert.deepEqual(named.sort(), Object.keys(round).sort());
});

test("tsc is replaced wherever it writes JavaScript, or is all that checks a script's types", () => {
  const scripts = {
    server: ["vite build && NODE_ENV=production npx tsc", "vite build && NODE_ENV=production npx quacks build"],
    dev: ['concurrently "tsc -w" "vite"', 'concurrently "quacks build -w" "vite"'],
    forced: ["tsc -p check.json --noEmit false", "quacks build -p check.json --noEmit false"],
    all: ["tsc -b solution.json", "quacks build -b solution.json"],
    check: ["tsc -p check.json", "quacks build -p check.json"],
    bundle: ["tsc -p check.json && vite build"],
    say: ["echo 'a; tsc'"],
  };
  const side = (index) => Object.fromEntries(Object.entries(scripts).map(([name, pair]) => [name, pair.at(index)]));
  const app = new App({
    files: {
      "package.json": { scripts: side(0) },
      "check.json": tsconfig({ noEmit: true }),
      "solution.json": { files: [], references: [{ path: "check.json" }, { path: "." }] },
      "src/main.ts": "export {};\n",
    },
  });
  ok(app.quacks(["init"]));
  assert.deepEqual(JSON.parse(app.read("package.json")).scripts, side(-1));
});

test("quacks goes ahead of ts-jest in each kind of config", () => {
  const ours = '"\\\\.[cm]?tsx?$": "quacks/jest"';
  const configs = {
    "preset.js": ['export default { @preset: "ts-jest" };\n', `transform: { ${ours} }, `],
    "spread.js": ['import { own } from "ts-jest";\nexport default { transform: { @...own } };\n', `${ours}, `],
    "plain.js": ['export default { transform: { @"^.+\\\\.ts$": "ts-jest" } };\n', `${ours}, `],
  };
  const names = Object.keys(configs);
  const app = new App({ files: { "package.json": { scripts: { test: names.map((n) => `jest -c ${n}`).join(";") } } } });
  for (const name of names) app.write({ [name]: configs[name][0].replace("@", "") });
  ok(app.quacks(["init"]));
  for (const [name, [text, added]] of Object.entries(configs))
    assert.equal(
      app.read(name),
      text.replace("@", () => added),
    );
  assert.doesNotMatch(ok(app.quacks(["init"])), /edited/);
});

for (const typescript of [7, ...inFullMatrix(5.9)]) {
  test(`a config keeps its encoding, or nothing is changed, on TypeScript ${typescript}`, () => {
    const text = (before, entry) => `${before}// Café 🦆\r\nexport default { plugins: [${entry}] };\r\n`;
    const little = (code) => Buffer.from(`\uFEFF${code}`, "utf16le");
    const files = (edit) => ({
      "vite.config.js": little(edit("vite")),
      "rollup.config.js": little(edit("rollup")).swap16(),
    });
    const before = files(() => text("", ""));
    const legacy = Buffer.from("// Café\nexport default {};\n", "latin1");
    const app = new App({ typescript, files: { ...before, "webpack.config.js": legacy } });
    const now = () => Object.fromEntries(Object.keys(before).map((name) => [name, readFileSync(app.path(name))]));
    refused(app.quacks(["init"]), /webpack\.config\.js is neither UTF-8 nor UTF-16.*Save it as UTF-8/);
    assert.deepEqual(now(), before);
    ok(app.write({ "webpack.config.js": null }).quacks(["init"]));
    assert.deepEqual(
      now(),
      files((host) => text(`import quacks from "quacks/${host}";\r\n\r\n`, "quacks()")),
    );
  });
}

test("Windows paths in scripts", async () => {
  const { programName, within } = await import(pathToFileURL(join(UNPACKED, "dist/transformer/init/paths.js")));
  const name = (...parts) => within("C:\\work\\app", parts, win32);
  assert.equal(name(".\\test\\jest.json"), "test/jest.json");
  assert.equal(name("web", "./config/vite.js"), "web/config/vite.js");
  assert.equal(name("c:/WORK/app/..a.js"), "..a.js");
  for (const outside of ["..\\app2\\a.js", "D:\\work\\app\\a.js", "\\\\server\\share\\a.js"])
    assert.equal(name(outside), undefined);
  assert.equal(programName("node_modules\\.bin\\tsc.CMD"), "tsc");
});
