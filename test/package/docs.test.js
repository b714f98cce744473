// The README's snippets and the examples are compiled and run, and must print what they say.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { App, NODE_TYPES, ok } from "../support/app.js";
import { ROOT } from "../support/paths.js";

const read = (file) => readFileSync(join(ROOT, file), "utf8");

for (const [page, count] of [
  ["README.md", 2],
  ["docs/api.md", 1],
  ["docs/guide/functions.md", 1],
  ["docs/guide/plugins.md", 4],
  ["docs/guide/requests.md", 2],
  ["docs/guide/tools.md", 1],
  ["docs/schema.md", 1],
]) {
  test(`the snippets of ${page}`, () => {
    const snippets = [...read(page).matchAll(/^```ts\n([^]*?)^```\n\n```text\n([^]*?)\n```/gm)];
    assert.deepEqual([snippets.length, read(page).match(/^```ts$/gm).length], [count, count]);
    const files = Object.fromEntries(snippets.map(([, code], index) => [`src/${index}.ts`, code]));
    const app = new App({ files, tools: ["rollup"], options: NODE_TYPES }).copy("examples/plugin-host/plugins", "out");
    ok(app.quacks(["build"]));
    snippets.forEach(([, , printed], index) => assert.equal(ok(app.node([`out/${index}.js`])), printed));
  });
}

test("the report in the guide to your own functions", () => {
  const page = read("docs/guide/functions.md");
  const files = Object.fromEntries(
    [...page.matchAll(/^```ts (\S+)\n([^]*?)^```/gm)].map(([, name, code]) => [name, code]),
  );
  const [, command, printed] = /^```sh\nnpx quacks (.*)\n```\n\n```text\n([^]*?)^```/m.exec(page);
  const app = new App({ files, options: NODE_TYPES });
  const args = command.replace("-- quacks", "-- node node_modules/quacks/dist/transformer/cli/main.js").split(" ");
  assert.equal(app.quacks(args).stdout, printed);
});

test("the examples", async (t) => {
  const app = new App({
    tools: ["hono", "@hono/standard-validator", "@modelcontextprotocol/server"],
    options: NODE_TYPES,
  })
    .copy("examples", "src")
    .copy("examples/plugin-host/plugins", "out/plugin-host/plugins");
  assert.match(
    app.buildAndRun("out/plugin-host/host.js"),
    /^CoercionError: misspelt\.js.*ContractError: .*wrong-result\.js.*\nshout: HELLO, POND$/s,
  );
  const recipes = readdirSync(join(ROOT, "examples/recipes"));
  assert.equal(recipes.length, 12);
  for (const name of recipes) {
    await t.test(name, () => {
      assert.ok(read("docs/recipes.md").includes(name));
      const printed = read(`examples/recipes/${name}`).match(/(?<=\/\/ prints: ).*/g);
      assert.deepEqual(ok(app.node([`out/recipes/${name.replace(/ts$/, "js")}`])).split("\n"), printed);
    });
  }
});

test("the files in the guide to quacks generate", () => {
  const [before, after] = read("docs/guide/generate.md").match(/(?<=^```ts src\/main\.ts\n)[^]*?(?=^```)/gm);
  const app = new App({ files: { "src/main.ts": before } });
  ok(app.quacks(["generate"]));
  assert.equal(app.read("src/main.ts"), after);
  ok(app.tsc());
  assert.equal(ok(app.node(["out/main.js"])), "true");
});
