import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { App, NODE_TYPES, ok, tsconfig } from "../support/app.js";
import { inFullMatrix, IS_FULL } from "../support/matrix.js";
import { ROOT } from "../support/paths.js";

/** For each file in test/fixtures/hosts/src/hosts, the packages that declare the host's types and those that it runs. */
const HOSTS = {
  esbuild: { own: ["esbuild"], uses: ["esbuild-plugin-yaml"] },
  eslint: { own: ["eslint", "@eslint/core"], uses: ["typescript-eslint"] },
  express: { own: ["express", "express-serve-static-core"], uses: ["@types/express", "cors", "@types/cors"] },
  fastify: { own: ["fastify"], uses: ["@fastify/cors"] },
  hono: { own: ["hono"] },
  "markdown-it": { own: ["markdown-it"], uses: ["markdown-it-anchor"] },
  marked: { own: ["marked"], uses: ["marked-gfm-heading-id", "marked-highlight"] },
  postcss: { own: ["postcss"], uses: ["autoprefixer", "postcss-nested"] },
  prettier: { own: ["prettier"] },
  remark: { own: ["unified"], uses: ["remark-gfm", "remark-parse", "remark-stringify"] },
  rollup: { own: ["rollup"], uses: ["@rollup/plugin-alias", "@rollup/plugin-json", "@rollup/plugin-replace"] },
  vite: { own: ["vite", "rolldown"], uses: ["@vitejs/plugin-react", "@vitejs/plugin-vue", "vue"] },
  webpack: { own: ["webpack"], uses: ["webpack-manifest-plugin"] },
};

/** The same for src/clients. A client's types are always read in full, since its methods lie below its top level. */
const CLIENTS = {
  anthropic: { own: ["@anthropic-ai/sdk"] },
  capnweb: { own: ["capnweb"] },
  openai: { own: ["openai"] },
  stripe: { own: ["stripe"] },
};

/** Each of these takes more than ten seconds to read in full, so only the full matrix names them in `own`. */
const LARGE = ["fastify", "vite", "webpack"];
const OWNED_HOSTS = Object.fromEntries(Object.entries(HOSTS).filter(([name]) => IS_FULL || !LARGE.includes(name)));

/** These are installed for the project itself, and not among the tools. */
const IN_ROOT = ["eslint", "@eslint/core", "prettier", "typescript-eslint"];

function build(typescript, folder, table, { isOwn }) {
  const own = Object.values(table).flatMap((entry) => entry.own);
  const packages = [...own, ...Object.values(table).flatMap((entry) => entry.uses ?? [])];
  const plugins = [{ transform: "quacks/transformer", own: isOwn ? own : [] }];
  const options = { ...NODE_TYPES, lib: ["es2023", "esnext.disposable", "dom", "dom.iterable"], plugins };
  const app = new App({
    typescript,
    tools: packages.filter((name) => !IN_ROOT.includes(name)),
    files: {
      "tsconfig.json": tsconfig(options, {
        include: Object.keys(table).map((name) => `src/${folder}/${name}.test.ts`),
      }),
    },
  }).copy("test/fixtures/hosts");
  for (const name of IN_ROOT) app.link(name, join(ROOT, "node_modules", name));
  ok(app.quacks(["build"]));
  return app;
}

test("each fixture file is run", () => {
  for (const [folder, table] of Object.entries({ hosts: HOSTS, clients: CLIENTS }))
    assert.deepEqual(
      readdirSync(join(ROOT, "test/fixtures/hosts/src", folder)).sort(),
      Object.keys(table)
        .map((name) => `${name}.test.ts`)
        .sort(),
    );
});

for (const typescript of [7, ...inFullMatrix(5.9, 6)])
  for (const [title, folder, table, isOwn] of [
    ["real hosts run checked plugins", "hosts", HOSTS, false],
    ["real hosts that own their types and trust themselves run checked plugins", "hosts", OWNED_HOSTS, true],
    ["real clients are checked against their responses", "clients", CLIENTS, true],
  ])
    test(`${title}, on TypeScript ${typescript}`, async (t) => {
      const app = build(typescript, folder, table, { isOwn });
      for (const name of Object.keys(table))
        await t.test(name, () => {
          const env = { OWN_TYPES: isOwn ? "1" : undefined };
          assert.match(
            ok(app.node(["--test-reporter=tap", `out/${folder}/${name}.test.js`], { env })),
            /^# pass [1-9]/m,
          );
        });
    });
