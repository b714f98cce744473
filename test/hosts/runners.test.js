// Hosts that run TypeScript as they read it: Node, Jest and Vitest.
import assert from "node:assert/strict";
import { test } from "node:test";
import { afterChange, App, eventually, ok, refused } from "../support/app.js";
import {
  assertFrame,
  BREAK_CHECK,
  BUILD_ERROR,
  CHANGE_EGG,
  CHANGED,
  ERROR_LINE,
  FITS,
  fixtureApp,
  snippet,
} from "../support/fixture.js";
import { inFullMatrix } from "../support/matrix.js";
import { NODES } from "../support/paths.js";

const REGISTER = ["--import", "quacks/register"];

for (const [version, node] of Object.entries(NODES)) {
  for (const [type, typescript] of [
    ["module", 7],
    ["commonjs", 7],
    ["module", 5.9],
    ["commonjs", 6],
  ]) {
    test(`quacks/register on Node ${version}, ${type}, TypeScript ${typescript}`, () => {
      const app = fixtureApp({ typescript, files: { "package.json": { type } } });
      const output = ok(app.node([...REGISTER, "src/main.ts"], { node }));
      assert.match(output, FITS);
      assertFrame(output);
    });
  }

  test(`ES modules and CommonJS import each other on Node ${version}`, () => {
    const app = fixtureApp({
      options: { paths: { "@/*": ["./src/*"] }, jsx: "react", jsxFactory: "h" },
      files: {
        "src/barrel.ts": 'export { Duck, name } from "@/duck";\nexport const enum Way { Up = 1 }',
        "src/old.cts":
          'import { quacksLike } from "quacks";\nexport const fits = quacksLike<string>("a") && !!require.cache;\nexport const later = () => import("./view.js");',
        "src/view.tsx":
          'import { quacksLike } from "quacks";\nconst h = (_: string, props: object) => props;\nexport const view = <a fits={quacksLike<number>("a")} />;',
        "scripts/outside.mts": `#!/usr/bin/env node
          import { quacksLike } from "quacks";
          import { name, Way, type Duck } from "../src/barrel.js";
          import { fits, later } from "../src/old.cjs";
          console.log(name, Way.Up, fits, (await later()).view, quacksLike<Duck>({}), process.argv[2]);`,
      },
    });
    assert.equal(
      ok(app.quacks(["run", "scripts/outside.mts", "--help"], { node })),
      "duck 1 true { fits: false } false --help",
    );
  });
}

test("quacks run needs no tsconfig, and passes on the exit code", () => {
  const app = new App({
    files: {
      "tsconfig.json": null,
      "app.ts": 'import { quacksLike } from "quacks";\nprocess.exit(quacksLike<1>(1) ? 7 : 0);',
    },
  });
  assert.equal(app.quacks(["run", "app.ts"]).status, 7);
  refused(app.quacks(["run", "none.ts"]), /Cannot find none\.ts/);
});

test("quacks run reports a build error at its line", () => {
  const app = fixtureApp({ files: { ...BREAK_CHECK, "src/typo.ts": "let x = ;" } });
  refused(app.quacks(["run", "src/main.ts"]), new RegExp(`^src/check\\.ts\\(${ERROR_LINE},\\d+\\): error QK1001.*\n$`));
  refused(app.quacks(["run", "src/typo.ts"]), /^src\/typo\.ts\(1,9\): error TS1109/);
});

const SPEC = 'import { frame, verdict } from "./check";\ntest("verdict", () => console.log(verdict(), frame()));\n';
const MOCKED = `import { verdict } from "./check";
jest.mock("./duck", () => ({ name: "goose" }));
test("hoisted", () => expect(verdict()).toMatch(/^goose/));
`;
const TESTERS = {
  Jest: {
    tools: ["jest"],
    files: { ...snippet("jest.config.js"), "src/check.test.ts": SPEC, "src/mocked.test.ts": MOCKED },
    args: ["node_modules/jest/bin/jest.js", "--cacheDirectory", "cache", "-i"],
    watch: ["node_modules/jest/bin/jest.js", "--cacheDirectory", "cache", "--watchAll", "check"],
  },
  Vitest: {
    tools: ["vite", "vitest"],
    files: { ...snippet("vite.config.js"), "src/check.test.ts": SPEC },
    args: ["node_modules/vitest/vitest.mjs", "run", "--globals", "--experimental.fsModuleCache"],
    watch: ["node_modules/vitest/vitest.mjs", "watch", "--globals"],
  },
};

for (const [name, { tools, files, args, watch }] of Object.entries(TESTERS)) {
  for (const typescript of [7, ...inFullMatrix(5.9)]) {
    test(`${name} on TypeScript ${typescript}, with a warm cache`, () => {
      const app = fixtureApp({ typescript, tools, files });
      const first = app.node(args);
      ok(first);
      assert.match(first.output, FITS);
      assertFrame(first.output);
      assert.match(app.write(CHANGE_EGG).node(args).output, CHANGED);
      const failed = app.write(BREAK_CHECK).node(args);
      assert.notEqual(failed.status, 0);
      assert.match(failed.output, BUILD_ERROR);
    });
  }

  test(`${name} in watch mode`, async (t) => {
    const app = fixtureApp({ tools, files });
    const running = app.start(t, watch);
    await eventually(() => assert.match(running.output, FITS));
    await afterChange(app, CHANGE_EGG, () => assert.match(running.output, CHANGED));
  });
}

test("Jest warns where it watches in band", async (t) => {
  const running = fixtureApp(TESTERS.Jest).start(t, [...TESTERS.Jest.watch, "--runInBand"]);
  await eventually(() => assert.match(running.output, /quacks: warning: .*Drop --runInBand/));
});

test("Jest runs ES modules", () => {
  const config = snippet("jest.config.js")["jest.config.js"].replace(
    "{ transform",
    '{ extensionsToTreatAsEsm: [".ts"], transform',
  );
  const app = fixtureApp({
    tools: ["jest"],
    files: { "jest.config.js": config, "src/check.test.ts": `${SPEC}import.meta.url;` },
  });
  assert.match(ok(app.node(["--experimental-vm-modules", ...TESTERS.Jest.args])), FITS);
});
