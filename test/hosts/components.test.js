// The script blocks of Vue and Svelte files, under Vite and Vitest.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ok } from "../support/app.js";
import { componentApp, COMPONENTS, VITE } from "../support/components.js";
import { inFullMatrix } from "../support/matrix.js";

const BUILD = [VITE, "build", "--ssr", "src/main.js", "--outDir", "out", "--sourcemap"];
const VERDICTS = ["vue", "tsx", "generic", "svelte", "instance", "runes"].map((name) => `${name}: true false`);

/** Where a piece of a component is, as a stack frame or an error gives it. */
function placeOf(file, text, piece) {
  const lines = text.slice(0, text.indexOf(piece)).split("\n");
  return { file, line: lines.length, column: lines.at(-1).length + 1 };
}

for (const typescript of [7, 5.5, ...inFullMatrix(6)]) {
  test(`components are built on TypeScript ${typescript}`, () => {
    const app = componentApp(typescript);
    const built = app.node(BUILD);
    ok(built);
    assert.doesNotMatch(built.output, /could not be parsed/);
    const output = ok(app.node(["--enable-source-maps", "out/main.js"]));
    for (const verdict of VERDICTS) assert.ok(output.includes(verdict), `${verdict} in ${output}`);
    for (const name of ["src/Nest.vue", "src/Nest.svelte"]) {
      const { file, line, column } = placeOf(name, COMPONENTS[name], "Error()");
      // Svelte's plugin applies the maps of earlier plugins twice, which only lines survive.
      const place = `${file}:${line}:${name.endsWith(".vue") ? column : ""}`;
      assert.ok(output.includes(place), `${place} in ${output}`);
    }
    assert.doesNotMatch(String(JSON.parse(app.read("out/main.js.map")).sourcesContent), /__quacks_/);
  });
}

test("a component's type parameter is a build error at its line", () => {
  const app = componentApp(7);
  for (const name of ["src/List.vue", "src/List.svelte"]) {
    const broken = COMPONENTS[name].replace("quacksLike<Egg>", "quacksLike<Event>");
    const { status, output } = app.write({ [name]: broken }).node(BUILD);
    const { line, column } = placeOf(name, broken, "quacksLike<Event>");
    assert.notEqual(status, 0);
    assert.match(output, /QK1001.*Shape<Event>/);
    assert.ok(output.includes(`${name}:${line}:${column - 1}`), output);
    app.write({ [name]: COMPONENTS[name] });
  }
});

test("a call in a template throws, and a component may have any mark and line end", () => {
  const marked = Object.entries(COMPONENTS).map(([name, text]) => [name, `\uFEFF${text.replaceAll("\n", "\r\n")}`]);
  const app = componentApp(7).write(Object.fromEntries(marked));
  ok(app.node(BUILD));
  const output = ok(app.node(["out/main.js"]));
  for (const verdict of VERDICTS) assert.ok(output.includes(verdict), `${verdict} in ${output}`);
  ok(app.write({ "src/List.vue": COMPONENTS["src/List.vue"].replace("{{ fits(", "{{ quacksLike<Egg>(") }).node(BUILD));
  assert.match(app.node(["out/main.js"]).output, /SetupError/);
});

test("Vitest runs components, and its cache follows their types", () => {
  const app = componentApp(7).write({
    "src/main.test.js": 'import { test } from "vitest";\ntest("renders", () => import("./main.js"), 60_000);\n',
  });
  const run = () => ok(app.node(["node_modules/vitest/vitest.mjs", "run", "--experimental.fsModuleCache"]));
  const first = run();
  for (const verdict of VERDICTS) assert.ok(first.includes(verdict), `${verdict} in ${first}`);
  app.write({ "src/egg.ts": "export interface Egg { grams: string }\n" });
  assert.equal(run().match(/: false false/g).length, VERDICTS.length);
});
