import assert from "node:assert/strict";
import { test } from "node:test";
import { App, ok, tsconfig } from "./support/app.js";

const PACKAGES = [
  "axios",
  "commander",
  "dayjs",
  "express",
  "immutable",
  "lodash",
  "lru-cache",
  "pino",
  "rxjs",
  "semver",
  "yaml",
  "zod",
];
const tools = [...PACKAGES, "@types/express", "@types/lodash", "@types/semver"];

for (const typescript of [7, 5.9]) {
  test(`real packages behave the same through views, on TypeScript ${typescript}`, () => {
    const app = new App({ typescript, tools }).copy("test/fixtures/packages");
    assert.match(app.buildAndRun("out/packages.test.js", ["--test-reporter=tap"]), /^# pass 20$/m);
  });

  test(`a DOM element and Express's types emit at most 3 KB, on TypeScript ${typescript}`, () => {
    const main = `import type express from "express";
      import { coerce } from "quacks";
      const view = coerce<{ mount(el: HTMLElement): void; handle(req: express.Request, res: express.Response): void }>({ mount() {}, handle() {} });
      console.log(Object.keys(view).join());`;
    const app = new App({
      typescript,
      tools,
      files: { "src/main.ts": main, "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }) },
    });
    assert.equal(app.buildAndRun(), "mount,handle");
    const { length } = app.read("out/main.js");
    ok(app.tsc());
    assert.ok(length - app.read("out/main.js").length <= 3000, `${length} bytes`);
  });
}
