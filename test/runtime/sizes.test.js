// What a user's bundle holds, in bytes, minified and gzipped. docs/performance.md has the figures and the goals.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { App, ok } from "../support/app.js";

const TYPES = `
interface Data { id: number; tags: string[]; ship?: { zip: string } }
interface Duck { quack(volume: number): string; swim(): void }
interface Plugin { name: string; transform(source: string): Promise<{ code: string }> }
interface Store { get(key: string): string; put(key: string, value: string): boolean; clear(): void }
interface Shelf { find(id: number): Data; add(item: Data): number[] }`;

const call = (name, ...types) =>
  `import { ${name} } from "quacks";${TYPES}
  export default (value: unknown) => [${types.map((type) => `${name}<${type}>(value)`)}];`;

/** A program, and the most that it may bundle to. */
const PROGRAMS = {
  "quacksLike of data": [call("quacksLike", "Data"), 2200],
  "quacksLike of two methods": [call("quacksLike", "Duck"), 3800],
  "coerce of data": [call("coerce", "Data"), 5120],
  "coerce of two methods": [call("coerce", "Duck"), 7680],
  "coerce of two methods of data": [call("coerce", "Shelf"), 10_500],
  "coerce of a property and an async method": [call("coerce", "Plugin"), 15_000],
  "coerce of two interfaces": [call("coerce", "Duck", "Store"), 8200],
  "enforce of two methods": [call("enforce", "Duck"), 14_100],
  "a schema of data": [`import { schema } from "quacks/schema";${TYPES}\nexport default schema<Data>();`, 10_240],
  "a checked function": ["/** @checked */\nexport function add(a: number, b: number): number { return a + b; }", 4096],
  "a checked function of data": [
    `${TYPES}\n/** @checked */\nexport const idOf = (data: Data): number => data.id;`,
    7600,
  ],
  "the public quacksLike": ['export { quacksLike } from "quacks";', 9000],
  "the public coerce": ['export { coerce } from "quacks";', 25_000],
  "all of quacks": ['export * from "quacks";', 38_000],
  "all of quacks/schema": ['export * from "quacks/schema";', 36_000],
  "all of quacks/tools": ['export * from "quacks/tools";', 40_000],
  "all of quacks/checked": ['export * from "quacks/checked";', 18_000],
  "all of quacks/format-3": ['export * from "quacks/format-3";', 44_000],
};

const names = Object.keys(PROGRAMS);
const app = new App({ files: Object.fromEntries(names.map((name, at) => [`src/${at}.ts`, PROGRAMS[name][0]])) });
ok(app.quacks(["build"]));

function bundle(name) {
  const entryPoints = [app.path(`out/${names.indexOf(name)}.js`)];
  return buildSync({ entryPoints, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0].text;
}

const sizeOf = (name) => gzipSync(bundle(name), { level: 9 }).length;

for (const [name, [, ceiling]] of Object.entries(PROGRAMS)) {
  test(`${name} bundles to at most ${ceiling} bytes`, (t) => {
    const size = sizeOf(name);
    t.diagnostic(`${size} bytes`);
    assert.ok(size <= ceiling, `${size} bytes`);
  });
}

test("a further interface adds at most 550 bytes", (t) => {
  const added = sizeOf("coerce of two interfaces") - sizeOf("coerce of two methods");
  t.diagnostic(`${added} bytes`);
  assert.ok(added <= 550, `${added} bytes`);
});

test("a check of data brings none of the code that checks calls", () => {
  const checksCalls = (name) => bundle(name).includes("was called with a wrong argument");
  assert.deepEqual(["a schema of data", "coerce of data", "coerce of two methods"].map(checksCalls), [
    false,
    false,
    true,
  ]);
});

test("the runtime makes no code from text, and holds nothing of quacks/testing", () => {
  assert.doesNotMatch(bundle("all of quacks") + bundle("all of quacks/format-3"), /\beval\b|new Function|fast-check/);
});
