// What quacks assumes of other tools: how they install a compiler, watch files, mock modules and spell paths.
import assert from "node:assert/strict";
import { test } from "node:test";
import { afterChange, App, eventually, ok, refused } from "../support/app.js";
import { inFullMatrix } from "../support/matrix.js";
import { COMPILERS, NODES } from "../support/paths.js";

const EGG = {
  "src/egg.ts": "export interface Egg { grams: number }",
  "src/main.ts": `import { quacksLike } from "quacks";
    import type { Egg } from "./egg.js";
    console.log("fits " + quacksLike<Egg>({ grams: 1 }));`,
};

for (const [version, node] of Object.entries(NODES)) {
  test(`mock.module replaces a TypeScript module under quacks/register on Node ${version}`, () => {
    // Node 20 looks a mock up before the hooks have run, so it needs the real extension.
    const specifier = version === "20" ? "./who.tsx" : "./who.js";
    const files = {
      "src/who.tsx": 'export enum Way { Up }\nexport const who: string = "real";',
      "src/main.ts": `import { mock } from "node:test";
        const mocked = mock.module(new URL("./who.tsx", import.meta.url).href, { namedExports: { who: "mock" } });
        const first = await import("${specifier}");
        mocked.restore();
        console.log(first.who, (await import("${specifier}")).who);`,
    };
    const args = ["--experimental-test-module-mocks", "--import", "quacks/register", "src/main.ts"];
    assert.match(ok(new App({ files, options: { jsx: "react" } }).node(args, { node })), /^mock real$/m);
  });
}

for (const type of ["module", ...inFullMatrix("commonjs")]) {
  test(`quacks run --watch starts again when a file of types alone changes, in a ${type} package`, async (t) => {
    const app = new App({ files: { ...EGG, "package.json": { type } } });
    const running = app.start(t, ["quacks", "run", "--watch", "src/main.ts"]);
    await eventually(() => assert.match(running.output, /fits true/));
    const change = { "src/egg.ts": "export interface Egg { grams: string }" };
    await afterChange(app, change, () => assert.match(running.output, /fits false/));
  });
}

test("quacks build runs the compiler that has the command tsc, where two are installed", () => {
  const devDependencies = { typescript: "npm:@typescript/typescript6@6", "@typescript/native": "npm:typescript@7" };
  const app = new App({
    typescript: false,
    files: {
      ...EGG,
      "package.json": { type: "module", devDependencies },
      // The real package names its command tsc6.
      "node_modules/typescript/package.json": { name: "@typescript/typescript6", version: "6.0.2" },
      "node_modules/typescript/index.js": `module.exports = require(${JSON.stringify(COMPILERS[6])});`,
    },
  });
  app.link("@typescript/native", COMPILERS[7]);
  // Only TypeScript 7 has this flag.
  ok(app.quacks(["build", "--checkers", "2"]));
  assert.equal(ok(app.node(["out/main.js"])), "fits true");
});

test("a project of Yarn's Plug'n'Play is told to start quacks with Yarn", () => {
  const app = new App({ typescript: false, files: { ...EGG, ".pnp.cjs": "" } });
  refused(app.quacks(["build"]), /Plug'n'Play.*yarn quacks build/);
});

test("an installed package's tsconfig is not read", () => {
  const files = {
    "node_modules/pond/package.json": { name: "pond", type: "module" },
    "node_modules/pond/tsconfig.json": { extends: "never-published/tsconfig.json" },
    "node_modules/pond/index.ts": "export const depth: number = 2;",
    "src/main.ts": 'import { depth } from "pond/index.ts";\nconsole.log(depth);',
  };
  assert.equal(ok(new App({ files }).quacks(["run", "src/main.ts"])), "2");
});

test("a component keeps its JSDoc tags where the disk ignores case", () => {
  const app = new App({
    tools: ["vite", "vue", "@vitejs/plugin-vue"],
    options: { module: "preserve" },
    files: {
      "src/Form.vue": `<script lang="ts">
        import { quacksLike } from "quacks";
        interface Pond {
          /** @unchecked */
          owner: string;
          depth: number;
        }
        console.log(quacksLike<Pond>({ depth: 3 }));
        export default {};
        </script>`,
      "src/main.ts": 'export { default } from "./Form.vue";',
      "vite.config.js": `import vue from "@vitejs/plugin-vue";
        import quacks from "quacks/vite";
        export default { plugins: [quacks(), vue()], build: { ssr: "src/main.ts" } };`,
      // The compiler's client takes the disk to ignore case when it finds its own file under the opposite case.
      "ignore-case.cjs": `const fs = require("node:fs"), { existsSync } = fs;
        fs.existsSync = (path) => existsSync(path) || String(path).endsWith("/OPTIONS.JS");`,
    },
  });
  ok(app.node(["--require", "./ignore-case.cjs", "node_modules/vite/bin/vite.js", "build"]));
  assert.equal(ok(app.node(["dist/main.js"])), "true");
});

test("the frontmatter of an Astro component has its shapes before Astro compiles it", () => {
  const app = new App({
    tools: ["vite"],
    options: { module: "preserve" },
    files: {
      "src/egg.ts": EGG["src/egg.ts"],
      "src/page.astro": `<!-- A page. -->\n---\n${EGG["src/main.ts"]}\n---\n<p>An egg</p>\n---\n`,
      // This stands in for Astro's plugin, which also comes first and leaves no types.
      "vite.config.js": `import quacks from "quacks/vite";
        import { transformWithOxc } from "vite";
        const transform = (code, id) => id.endsWith(".astro") ? transformWithOxc(code.split("\\n---\\n")[1], "page.ts") : null;
        export default { plugins: [{ name: "astro:build", enforce: "pre", transform }, quacks()], build: { ssr: "src/page.astro" } };`,
    },
  });
  ok(app.node(["node_modules/vite/bin/vite.js", "build"]));
  assert.equal(ok(app.node(["dist/page.js"])), "fits true");
});
