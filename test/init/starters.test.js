// Vite's own starters, made by create-vite, set up by `quacks init` alone.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { App, ok } from "../support/app.js";
import { COMPILERS, TOOLS } from "../support/paths.js";

const TSC = "node_modules/typescript/bin/tsc";
const CHECK = `import { coerce } from 'quacks'\nconsole.log(coerce<{ name: string; plumage?: number }>({ name: 'duck' }).name)\n`;

/** For each template: what it installs, the file that gets a check, and what its build script runs before Vite. */
const STARTERS = {
  vanilla: { tools: [], file: "src/main.ts", check: [TSC] },
  react: {
    tools: ["react", "react-dom", "@types/react", "@types/react-dom", "@vitejs/plugin-react"],
    file: "src/App.tsx",
    check: [TSC, "-b"],
  },
  vue: {
    tools: ["vue", "@vitejs/plugin-vue", "@vue/tsconfig"],
    file: "src/App.vue",
    check: [join(TOOLS, "vue-tsc/bin/vue-tsc.js"), "-b"],
  },
  svelte: { tools: ["svelte", "@sveltejs/vite-plugin-svelte", "@tsconfig/svelte"], file: "src/App.svelte" },
};

for (const [template, { tools, file, check }] of Object.entries(STARTERS)) {
  test(`the ${template} starter builds with a check`, () => {
    const app = new App({ typescript: false, tools: ["vite", ...tools], files: { "tsconfig.json": null } });
    const create = [join(TOOLS, "create-vite/index.js"), "made", "--template", `${template}-ts`, "--no-interactive"];
    ok(app.node(create));
    app.write(app.tree("made")).write({ made: null });
    const manifest = () => JSON.parse(app.read("package.json"));
    const { scripts, devDependencies } = manifest();
    const isPinned = devDependencies.typescript.startsWith("~7.0");
    app.link("typescript", isPinned ? join(TOOLS, "typescript-7.0") : COMPILERS[6]);

    const output = ok(app.quacks(["init"]));
    assert.doesNotMatch(output, /yourself/);
    // Only Svelte's starter has a script that does nothing but check types.
    if (scripts.check) scripts.check = scripts.check.replace("&& tsc", "&& quacks build");
    assert.deepEqual(manifest().scripts, scripts);
    if (isPinned) {
      assert.match(output, /install 7\.1 before you build: npm install/);
      assert.equal(manifest().devDependencies.typescript, "~7.1.0");
      app.write({ "node_modules/typescript": null }).link("typescript", COMPILERS[7]);
    }
    assert.match(ok(app.quacks(["init"])), /^Vite: already set up.*\n(.*: already set up.*\n)?Probe: .*$/);

    const source = app.read(file).replace("<script>", '<script lang="ts">');
    app.write({ [file]: source.replace(/^(<script.*\n)?/, (start) => start + CHECK) });
    if (check) ok(app.node(check));
    ok(app.node(["node_modules/vite/bin/vite.js", "build"]));
    // The source names this member only in a type.
    assert.ok(Object.values(app.tree("dist")).some((text) => text.includes("plumage")));
  });
}
