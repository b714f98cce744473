import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { App, NODE_TYPES, ok, tsconfig } from "../support/app.js";
import { inFullMatrix } from "../support/matrix.js";

const PACKAGES = [
  "@sindresorhus/is",
  "@trpc/client",
  "@trpc/server",
  "acorn",
  "ajv",
  "async",
  "axios",
  "chalk",
  "comlink",
  "commander",
  "date-fns",
  "dayjs",
  "decimal.js",
  "drizzle-orm",
  "emittery",
  "eventemitter3",
  "express",
  "fastq",
  "hono",
  "immer",
  "immutable",
  "keyv",
  "knex",
  "kysely",
  "lodash",
  "loglevel",
  "lru-cache",
  "luxon",
  "markdown-it",
  "marked",
  "mitt",
  "nanoevents",
  "nanostores",
  "p-lazy",
  "p-limit",
  "p-queue",
  "papaparse",
  "pino",
  "quick-lru",
  "redux",
  "rxjs",
  "semver",
  "typed-emitter",
  "winston",
  "ws",
  "yaml",
  "zod",
  "zustand",
];
const TYPED_APART = ["async", "express", "lodash", "luxon", "papaparse", "semver", "ws"];
const tools = [...PACKAGES, ...TYPED_APART.map((name) => `@types/${name}`)];

// The small heap stops a check that follows chalk's getters for ever.
const FLAGS = ["--max-old-space-size=256", "--test-reporter=tap"];

for (const typescript of [7, ...inFullMatrix(5.9)]) {
  test(`real packages behave the same through views, on TypeScript ${typescript}`, async (t) => {
    const app = new App({ typescript, tools, options: NODE_TYPES }).copy("test/fixtures/packages");
    ok(app.quacks(["build"]));
    const lines = [];
    for (const file of readdirSync(app.path("out")).filter((name) => name.endsWith(".test.js")))
      await t.test(file, () => void lines.push(...ok(app.node([...FLAGS, `out/${file}`])).split("\n")));
    const passed = lines.map((line) => /^ok \d+ - (.*)/.exec(line)?.[1]);
    assert.deepEqual(
      PACKAGES.filter((name) => !passed.includes(name)),
      [],
    );
  });

  // Neither library may be pulled in whole. The fast path spells out the methods that their types are known by.
  for (const [optimize, ceiling] of [
    ["size", 2000],
    ["speed", 4500],
  ])
    test(`a DOM element and Express's types emit at most ${ceiling} bytes for ${optimize}, on TypeScript ${typescript}`, () => {
      const plugins = [{ transform: "quacks/transformer", optimize }];
      const main = `import type express from "express";
      import { coerce } from "quacks";
      const view = coerce<{ mount(el: HTMLElement): void; handle(req: express.Request, res: express.Response): void }>({ mount() {}, handle() {} });
      console.log(Object.keys(view).join());`;
      const app = new App({
        typescript,
        tools,
        files: { "src/main.ts": main, "tsconfig.json": tsconfig({ ...NODE_TYPES, lib: ["es2022", "dom"], plugins }) },
      });
      assert.equal(app.buildAndRun(), "mount,handle");
      const { length } = app.read("out/main.js");
      ok(app.tsc());
      assert.ok(length - app.read("out/main.js").length <= ceiling, `${length} bytes`);
    });
}
