import assert from "node:assert/strict";
import { test } from "node:test";
import { App, ok, refused, tsconfig } from "../support/app.js";

const member = (folder, manifest, source = "export {};\n") => ({
  [`${folder}/package.json`]: { type: "module", scripts: { build: "tsc" }, ...manifest },
  [`${folder}/tsconfig.json`]: tsconfig(),
  [`${folder}/src/main.ts`]: source,
});
const USES_QUACKS = { dependencies: { quacks: "*" } };

test("at the root of a workspace, init sets up the packages that need quacks", () => {
  const app = new App({
    files: {
      "package.json": { scripts: { build: "pnpm -r build" } },
      "pnpm-workspace.yaml":
        "packages:\n  - apps/* # Ours.\n  - './libs/**'\n  - \"!apps/old\"\ncatalog:\n  other: 1\n",
      ...member("apps/api", USES_QUACKS),
      ...member("apps/undeclared", {}, 'export { coerce } from "quacks";\n'),
      ...member("libs/deep/source", { ...USES_QUACKS, name: "source", exports: "./src/main.ts", scripts: {} }),
      ...member("apps/consumer", { dependencies: { source: "workspace:*" } }),
      ...member("apps/plain", {}),
      ...member("apps/old", USES_QUACKS),
      ...member("other", USES_QUACKS),
    },
  });
  const build = (folder) => JSON.parse(app.read(`${folder}/package.json`)).scripts.build;
  assert.match(ok(app.quacks(["init"])), /^apps\/api:\n {2}The script "build": edited package\.json/);
  for (const folder of ["apps/api", "apps/undeclared", "apps/consumer"]) assert.equal(build(folder), "quacks build");
  for (const folder of ["apps/plain", "apps/old", "other"]) assert.equal(build(folder), "tsc");
  assert.equal(build("."), "pnpm -r build");
});

test("a fault in one package is named, and a broken one leaves every package as it was", () => {
  const app = new App({
    files: {
      "package.json": { workspaces: ["apps/*"] },
      ...member("apps/api", USES_QUACKS),
      ...member("apps/web", { ...USES_QUACKS, scripts: { dev: "rollup -c" } }),
      "apps/web/rollup.config.js": "export default { ...shared };\n",
      "apps/web/tsconfig.json": { extends: "./missing.json" },
    },
  });
  refused(app.quacks(["init"]), /apps\/web: /);
  assert.match(app.read("apps/api/package.json"), /"tsc"/);
  refused(app.write({ "apps/web/tsconfig.json": tsconfig() }).quacks(["init"]), /go round quacks: dev \(apps\/web\)/);
});
