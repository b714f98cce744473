import assert from "node:assert/strict";
import { test } from "node:test";
import { App, ok, refused } from "../support/app.js";
import { FITS, fixtureApp } from "../support/fixture.js";
import { inFullMatrix } from "../support/matrix.js";

/** For each file, its text before and after. */
const EDITS = {
  "vite.config.ts": [
    "import { defineConfig } from 'vite'\n\n// Mine.\nexport default defineConfig(() => ({\n\tplugins: [ // first\n\t\treact(),\n\t],\n}))\n",
    "import { defineConfig } from 'vite'\nimport quacks from 'quacks/vite'\n\n// Mine.\nexport default defineConfig(() => ({\n\tplugins: [ // first\n\t\tquacks(),\n\t\treact(),\n\t],\n}))\n",
  ],
  "webpack.config.cjs": [
    '\uFEFFconst path = require("path"); // why\r\nmodule.exports = {\r\n  mode: "none",\r\n};\r\n',
    '\uFEFFconst path = require("path"); // why\r\nconst quacks = require("quacks/webpack");\r\nmodule.exports = {\r\n  plugins: [quacks()],\r\n  mode: "none",\r\n};\r\n',
  ],
  "next.config.mjs": [
    "const config = { turbopack: {} };\nexport default config;\n",
    'const config = { turbopack: { rules: { "*.{ts,tsx}": { loaders: ["quacks/loader"] } } } };\nexport default config;\n',
  ],
  "jest.config.js": ["export default {};\n", 'export default { transform: { "\\\\.[cm]?tsx?$": "quacks/jest" } };\n'],
  "rollup.config.js": Array(2).fill("export default { ...shared, input: 'a' };\n"),
};

for (const typescript of [7, ...inFullMatrix(5.9)]) {
  test(`edits keep comments and formatting, and happen once, on TypeScript ${typescript}`, () => {
    const texts = (side) => Object.fromEntries(Object.entries(EDITS).map(([name, pair]) => [name, pair[side]]));
    const app = new App({ typescript, files: texts(0) });
    const now = () => Object.fromEntries(Object.keys(EDITS).map((name) => [name, app.read(name)]));
    refused(app.quacks(["init", "--dry-run"]), /would edit vite\.config\.ts/);
    assert.deepEqual(now(), texts(0));
    refused(app.quacks(["init"]), /Rollup: make this change yourself:\n.*quacks\/rollup.*\n.*plugins: \[quacks\(\)\]/);
    assert.deepEqual(now(), texts(1));
    assert.doesNotMatch(app.quacks(["init"]).output, /edited/);
    assert.deepEqual(now(), texts(1));
    app.write({ "rollup.config.js": null });
    assert.match(ok(app.quacks(["init"])), new RegExp(`Probe: the transform runs on TypeScript ${typescript}`));
  });
}

test("scripts, Jest's key in package.json, and ts-patch", () => {
  const manifest =
    '{\n\t"scripts": { "build": "rm -rf out && tsc -p .", "check": "tsc --noEmit", "alias": "tsc-alias" },\n\t"devDependencies": { "jest": "*" }\n}\n';
  const app = new App({ typescript: 5.9, files: { "package.json": manifest } });
  ok(app.quacks(["init"]));
  const { scripts, jest } = JSON.parse(app.read("package.json"));
  assert.deepEqual(scripts, {
    build: "rm -rf out && quacks build -p .",
    check: "quacks build --noEmit",
    alias: "tsc-alias",
  });
  assert.deepEqual(jest, { transform: { "\\.[cm]?tsx?$": "quacks/jest" } });
  assert.ok(app.read("package.json").includes('\t"devDependencies": { "jest": "*" }\n'));

  app.write({
    "package.json": { devDependencies: { "ts-patch": "*" } },
    "tsconfig.json": '{\n  "compilerOptions": {\n    // Why.\n    "module": "nodenext"\n  }\n}\n',
  });
  ok(app.quacks(["init"]));
  assert.match(app.read("tsconfig.json"), /"transform": "quacks\/transformer"[^]*\/\/ Why\.\n {4}"module"/);
  assert.match(ok(app.quacks(["init"])), /already set up/);
});

test("the edited config builds", () => {
  const app = fixtureApp({
    tools: ["vite"],
    files: { "vite.config.js": "export default { build: { ssr: 'src/main.ts', outDir: 'out' } };\n" },
  });
  ok(app.quacks(["init"]));
  ok(app.node(["node_modules/vite/bin/vite.js", "build"]));
  assert.match(ok(app.node(["out/main.js"])), FITS);
});

test("nothing is edited where the probe fails", () => {
  const config = "export default {};\n";
  const app = new App({
    files: {
      "vite.config.js": config,
      "node_modules/quacks/dist/runtime/index.d.ts": "export const coerce: any, ContractError: any;",
    },
  });
  refused(app.quacks(["init"]), /The probe failed/);
  assert.equal(app.read("vite.config.js"), config);
});
