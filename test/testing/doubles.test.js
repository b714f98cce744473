// Spies on views, and mocks in partials, under each real test runner.
import assert from "node:assert/strict";
import { test } from "node:test";
import { App, NODE_TYPES, ok } from "../support/app.js";

const RUNNERS = {
  Vitest: ["node_modules/vitest/vitest.mjs", "run", "out/vitest.test.js"],
  Jest: [
    "--experimental-vm-modules",
    "node_modules/jest/bin/jest.js",
    "--cacheDirectory",
    "cache",
    "-i",
    "out/jest.test.js",
  ],
  "node:test": ["--test-reporter=tap", "out/node.test.js"],
  sinon: ["--test-reporter=tap", "out/sinon.test.js"],
};

test("test doubles", async (t) => {
  const app = new App({
    options: NODE_TYPES,
    tools: ["@jest/globals", "@types/sinon", "jest", "sinon", "vite", "vitest"],
    files: { "jest.config.js": "export default { transform: {} };" },
  }).copy("test/fixtures/doubles");
  ok(app.quacks(["build"]));
  for (const [name, args] of Object.entries(RUNNERS)) {
    await t.test(name, () => {
      const run = app.node(args);
      ok(run);
      assert.match(run.output, /Tests:? +[1-9]\d+ passed|^# pass [1-9]\d+$/m);
    });
  }
});
