// Jest with `keepTransformer`, where quacks fills in the shapes and the project's own transformer compiles them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { App, ok } from "../support/app.js";

const JEST = ["node_modules/jest/bin/jest.js", "--cacheDirectory", "cache", "-i", "--no-watchman"];
const KEEPING = '"\\\\.[cm]?[jt]sx?$": ["quacks/jest", { keepTransformer: true }]';

test("after init, Babel's plugins still run, and calls get shapes that follow their types", () => {
  const app = new App({
    // Next.js is here for its preset, which has Babel strip types.
    tools: ["jest", "next"],
    options: { module: "preserve" },
    files: {
      "package.json": { scripts: { test: "jest" } },
      "babel.config.js": `const define = ({ types }) => ({ visitor: { ReferencedIdentifier(path) {
          if (path.node.name === "__DEV__") path.replaceWith(types.booleanLiteral(true));
        } } });
        module.exports = { presets: ["next/babel"], plugins: [define] };`,
      "src/egg.ts": "export interface Egg { grams: number }",
      "src/flag.js": "export const flag = __DEV__;",
      "src/egg.test.ts": `import { quacksLike } from "quacks";
        import type { Egg } from "./egg";
        import { flag } from "./flag";
        test("egg", () => {
          expect([__DEV__, flag, quacksLike<Egg>({ grams: 1 })]).toEqual([true, true, true]);
        });`,
    },
  });
  app.quacks(["init"]);
  ok(app.node(JEST));
  const { output } = app.write({ "src/egg.ts": "export interface Egg { grams: string }" }).node(JEST);
  assert.match(output, /\+\s+false/);
  // The place is that in the source, which has no shape before it.
  assert.match(output, /egg\.test\.ts:5:66/);
});

test("init keeps the transformers and presets that it knows", () => {
  const configs = {
    "expo.js": ['export default { %preset: "jest-expo" };\n', `transform: { ${KEEPING} }, `],
    "swc.js": ['export default { transform: { %"\\\\.ts$": ["@swc/jest", {}] } };\n', `${KEEPING}, `],
  };
  const scripts = { test: "jest -c expo.js && jest -c swc.js" };
  const app = new App({ files: { "package.json": { scripts } } });
  for (const [name, [text]] of Object.entries(configs)) app.write({ [name]: text.replace("%", "") });
  ok(app.quacks(["init"]));
  for (const [name, [text, added]] of Object.entries(configs))
    assert.equal(app.read(name), text.split("%").join(added));
  assert.doesNotMatch(ok(app.quacks(["init"])), /edited/);
});
