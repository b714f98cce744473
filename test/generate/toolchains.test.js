// After `quacks generate`, tools that know nothing of quacks run the checks.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { App, ok, tsconfig } from "../support/app.js";
import { FULL_MATRIX, IS_FULL } from "../support/matrix.js";
import { NODES, ROOT, TOOLCHAINS, TOOLS } from "../support/paths.js";

if (IS_FULL) execFileSync(process.execPath, ["scripts/setup.js", "test/toolchains"], { cwd: ROOT, stdio: "ignore" });

const POND = `import { coerce } from "quacks";
interface Duck { quack(volume: number): string }
export function outcome(): string {
  try {
    return coerce<Duck>({ quack: () => 1 } as unknown).quack(1);
  } catch (error) {
    return (error as Error).name;
  }
}
`;
const BUNDLED = { "tsconfig.json": tsconfig({ module: "preserve" }) };
const RUN_AS_IT_IS = { "tsconfig.json": null, "src/main.ts": `${POND}console.log(outcome());` };
const QUIET = { WRANGLER_SEND_METRICS: "false", NG_CLI_ANALYTICS: "false", DENO_NO_UPDATE_CHECK: "1", CI: "true" };

function generated(files, tools = [], typescript = 7) {
  const app = new App({ typescript, files: { "src/main.ts": `${POND}console.log(outcome());`, ...files } });
  for (const name of tools) app.link(name, join(TOOLCHAINS, name));
  ok(app.quacks(["generate"]));
  return app;
}

const run = (app, ...args) => ok(app.node(args, { node: NODES[24], env: QUIET }));

test("Node's type stripping, with no tsconfig", () => {
  assert.equal(run(generated(RUN_AS_IT_IS), "src/main.ts"), "ContractError");
});

test("swc", () => {
  const app = generated({ ".swcrc": { jsc: { parser: { syntax: "typescript" }, target: "es2022" } } });
  run(app, join(TOOLS, "@swc/cli/bin/swc.js"), "src", "--out-dir", "out", "--strip-leading-paths");
  assert.equal(run(app, "out/main.js"), "ContractError");
});

test("tsx", FULL_MATRIX, () => {
  assert.equal(run(generated({}, ["tsx"]), "--import", "tsx", "src/main.ts"), "ContractError");
});

const hasDeno = IS_FULL && !spawnSync("deno", ["--version"]).error;

test("Deno", { skip: !hasDeno && "set QUACKS_MATRIX=full, and put deno on the PATH" }, () => {
  const app = generated({ ...RUN_AS_IT_IS, "package.json": { type: "module", dependencies: { quacks: "*" } } });
  assert.equal(ok(app.node(["run", "--check", "src/main.ts"], { node: "deno", env: QUIET })), "ContractError");
});

test("wrangler's dry run", FULL_MATRIX, () => {
  const app = generated({
    ...BUNDLED,
    "src/main.ts": `${POND}export default { fetch: outcome };`,
    "wrangler.json": { name: "pond", main: "src/main.ts", compatibility_date: "2026-01-01" },
    "ask.js": 'import worker from "./out/main.js"; console.log(worker.fetch());',
  });
  run(app, join(TOOLCHAINS, "wrangler/bin/wrangler.js"), "deploy", "--dry-run", "--outdir", "out");
  assert.equal(run(app, "ask.js"), "ContractError");
});

test("Playwright Test", FULL_MATRIX, () => {
  const spec = `import { expect, test } from "@playwright/test";\n${POND}test("a", () => expect(outcome()).toBe("ContractError"));`;
  const app = generated({ "tsconfig.json": null, "src/main.ts": null, "tests/a.spec.ts": spec }, ["@playwright/test"]);
  assert.match(run(app, join(TOOLCHAINS, "@playwright/test/cli.js"), "test"), /1 passed/);
});

test("Metro, with React Native's Babel preset", FULL_MATRIX, () => {
  const config = {
    watchFolders: [TOOLCHAINS],
    maxWorkers: 1,
    cacheStores: [],
    resolver: { nodeModulesPaths: [TOOLCHAINS], useWatchman: false },
    transformer: { babelTransformerPath: join(TOOLCHAINS, "@react-native/metro-babel-transformer") },
  };
  const app = generated({ ...BUNDLED, "metro.config.cjs": `module.exports = ${JSON.stringify(config)};` });
  run(
    app,
    join(TOOLCHAINS, "metro/src/cli.js"),
    "build",
    "src/main.ts",
    "--out",
    "bundle.js",
    "-c",
    "metro.config.cjs",
  );
  assert.equal(run(app.write({ "bundle.cjs": app.read("bundle.js") }), "bundle.cjs"), "ContractError");
});

test("Angular's builder", FULL_MATRIX, () => {
  const options = { browser: "src/main.ts", tsConfig: "tsconfig.json", index: false, outputPath: "out" };
  const pond = {
    projectType: "application",
    root: "",
    architect: { build: { builder: "@angular/build:application", options } },
  };
  const app = generated(
    { ...BUNDLED, "angular.json": { version: 1, projects: { pond } } },
    ["@angular/build", "@angular/cli", "@angular/core", "@angular/compiler", "@angular/compiler-cli", "tslib"],
    6,
  );
  run(app, join(TOOLCHAINS, "@angular/cli/bin/ng.js"), "build");
  assert.equal(run(app, "out/browser/main.js"), "ContractError");
});
