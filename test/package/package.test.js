// The package as it is installed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { App, ok, scratchFolder, tsconfig } from "../support/app.js";
import { inFullMatrix } from "../support/matrix.js";
import { ROOT, TARBALL, TOOLS } from "../support/paths.js";

const MAIN =
  'import { quacksLike } from "quacks";\nconsole.log(quacksLike<{ a: 1 }>({ a: 1 }), quacksLike<{ a: 1 }>({}));';
const sh = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

test("publint and attw find nothing", () => {
  assert.match(sh(ROOT, "npx", "publint", "run", TARBALL, "--strict"), /All good/);
  assert.match(sh(ROOT, "npx", "attw", TARBALL), /No problems found/);
});

/** A repository of the work tree as it stands, committed or not. */
function repository() {
  const folder = scratchFolder();
  const files = sh(ROOT, "git", "ls-files", "-co", "--exclude-standard", "-z").split("\0");
  for (const file of files.filter((file) => file && existsSync(join(ROOT, file))))
    cpSync(join(ROOT, file), join(folder, file));
  sh(folder, "git", "init", "-q");
  sh(folder, "git", "add", ".");
  sh(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "test");
  return `git+${pathToFileURL(folder)}`;
}

for (const [name, source] of [["the packed file", () => TARBALL], ...inFullMatrix(["a git URL", repository])]) {
  test(`npm installs it from ${name}`, () => {
    const app = new App({
      files: { node_modules: null, "src/main.ts": MAIN, "tsconfig.json": tsconfig({ types: [], lib: undefined }) },
    });
    sh(app.dir, "npm", "install", "--prefer-offline", "typescript@7", source());
    sh(app.dir, "npx", "quacks", "build");
    assert.equal(ok(app.node(["out/main.js"])), "true false");
  });
}

test("a pnpm workspace", () => {
  const app = new App({
    files: {
      node_modules: null,
      "pnpm-workspace.yaml": "packages: [packages/*]\n",
      "packages/types/package.json": { name: "types", type: "module", exports: "./index.ts" },
      "packages/types/index.ts": "export interface Duck { quack(volume: number): string }",
      "packages/app/package.json": {
        name: "app",
        type: "module",
        dependencies: { quacks: `file:${TARBALL}`, types: "workspace:*", typescript: "5.9.3" },
      },
      "packages/app/tsconfig.json": tsconfig({ types: [], lib: undefined }),
      // A workspace's types are the project's own, so they are checked in full and not by resemblance.
      "packages/app/src/main.ts": `import { describe } from "quacks";\nimport type { Duck } from "types";\nconsole.log(describe<{ pet: Duck }>().unchecked.length);`,
    },
  });
  sh(
    app.dir,
    process.execPath,
    join(TOOLS, "pnpm/bin/pnpm.cjs"),
    "install",
    "--prefer-offline",
    "--no-frozen-lockfile",
  );
  const cwd = app.path("packages/app");
  assert.equal(sh(cwd, "node_modules/.bin/quacks", "run", "src/main.ts"), "0\n");
  sh(cwd, "node_modules/.bin/quacks", "build");
  assert.equal(sh(cwd, process.execPath, "out/main.js"), "0\n");
});

test("every entry point loads by import and by require", () => {
  const app = new App();
  const names = Object.keys(JSON.parse(app.read("node_modules/quacks/package.json")).exports).filter(
    (name) => !/^\.$|json|register|nest|format-3|checked|schema|tools|testing/.test(name),
  );
  const script = `import { createRequire } from "node:module";
    for (const name of ${JSON.stringify(names.map((name) => `quacks${name.slice(1)}`))})
      console.log(createRequire(import.meta.url)(name) === (await import(name)).default);`;
  assert.deepEqual(ok(app.write({ "load.js": script }).node(["load.js"])).split("\n"), Array(10).fill("true"));
});

test("quacks/testing works by import and by require", () => {
  const main = `import { exercise, ExerciseError, sample } from "quacks/testing";
    exercise<{ size(): number }>(() => ({ size: () => "1" })).catch((error) => console.log(sample<[7]>(), error instanceof ExerciseError));`;
  const app = new App({ files: { "src/main.mts": main, "src/main.cts": main } });
  assert.equal(app.buildAndRun("out/main.mjs"), "[ 7 ] true");
  assert.equal(ok(app.node(["--no-experimental-require-module", "out/main.cjs"])), "[ 7 ] true");
});

test("only quacks/testing loads fast-check", () => {
  const app = new App({ files: { "node_modules/fast-check": null } });
  for (const load of ["import", "require"]) {
    assert.equal(
      ok(
        app.node([
          "-e",
          `${load}("quacks"); ${load}("quacks/checked"); ${load}("quacks/format-3"); ${load}("quacks/schema"); ${load}("quacks/tools")`,
        ]),
      ),
      "",
    );
    assert.match(app.node(["-e", `${load}("quacks/testing")`]).output, /Cannot find \w+ 'fast-check'/);
  }
});

test("only quacks/tools loads the code of tools", () => {
  const files = new App().tree("node_modules/quacks/dist/esm");
  const holders = Object.keys(files).filter((name) => files[name].includes("cannot be a tool"));
  assert.deepEqual(holders, ["tools/index.js"]);
  assert.ok(Object.values(files).every((text) => !text.includes("tools/index.js")));
});

test("importing the runtime has no effects", () => {
  const script =
    'const keys = () => Reflect.ownKeys(globalThis).length, before = keys();\nawait import("quacks");\nconsole.log(keys() - before);';
  assert.equal(ok(new App({ files: { "load.js": script } }).node(["load.js"])), "0");
});

test("importing the runtime loads at most five files", () => {
  const app = new App({
    files: {
      "hooks.js": `import { appendFileSync } from "node:fs";
        export const load = (url, context, next) => (appendFileSync("loaded.txt", url + "\\n"), next(url, context));`,
      "load.js": `import { register } from "node:module";
        register("./hooks.js", import.meta.url);
        await import("quacks");
        await import("quacks/format-3");`,
    },
  });
  ok(app.node(["load.js"]));
  const { length } = app.read("loaded.txt").match(/node_modules\/quacks\//g);
  assert.ok(length <= 5, `${length} files`);
});

test("output of format 1 runs on this runtime", () => {
  const app = new App().copy("test/fixtures/format-1");
  assert.match(ok(app.node(["--test-reporter=tap", "compiled.js"])), /^# pass 3$/m);
});

test("output of format 2 runs on this runtime", () => {
  const app = new App().copy("test/fixtures/format-2");
  assert.match(ok(app.node(["--test-reporter=tap", "compiled.js"])), /^# pass 4$/m);
  assert.match(ok(app.node(["--test-reporter=tap", "compiled-1.js"])), /^# pass 3$/m);
});
