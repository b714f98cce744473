// `@checked` and the option `check` across targets, module formats and files. test/cases has what one call does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { App, NODE_TYPES, ok, refused, tsconfig } from "../support/app.js";
import { componentApp, VITE } from "../support/components.js";
import { inFullMatrix } from "../support/matrix.js";

const PLUGIN = { transform: "quacks/transformer" };
const CASES = ["checked.test", "checked-same.test", "checked-declared.test"];
const build = (app, host) => (host === "ts-patch" ? app.tspc() : app.quacks(["build"]));

const FILES = {
  // Each of the two calls the other before that has run a statement.
  "src/api/hen.ts": `#!/usr/bin/env node
"use strict"
/** Lays. */
import { egg } from "./egg.js";
export function hen(n: number): number { return n; }
export const laid = egg(1);
`,
  "src/api/egg.ts": `import { hen } from "./hen.js";
export function egg(n: number): number { return n; }
export const hatched = hen(1);
`,
  "src/api/forms.ts": `function listed(n: number) {}
const renamed = function (n: number) {};
function inner(n: number) {}
export { listed, renamed as other };
type Count = number;
export type { Count };
export default (n: number) => {};
export namespace Outer.Inner { export function nested(n: number) {} }
export const Held = class { static make(n: number) {} };
/** @unchecked */
export function spared(n: number) { inner(n); }
`,
  "src/api/decorated.ts": `export const seen: unknown[] = [];
Object.assign(Reflect, { metadata: (key: string, value: unknown) => () => void seen.push(key, value) });
const mark = (...args: unknown[]): void => {};
@mark
export class Service {
  constructor(@mark readonly name: string, { size }: Map<string, number> = new Map()) {}
  @mark
  find(@mark [id]: string[], since: Date = new Date()): string { return id!; }
}
`,
  "src/main.ts": `import assert from "node:assert/strict";
import { hen, laid } from "./api/hen.js";
import byDefault, { Held, listed, other, Outer, spared } from "./api/forms.js";
import { seen, Service } from "./api/decorated.js";
const wrong = "1" as never;
for (const each of [hen, byDefault, listed, other, Outer.Inner.nested, Held.make, new Service("a").find])
  assert.throws(() => each(wrong), { name: "ContractError" });
spared(wrong);
assert.deepEqual(seen, [
  "design:returntype", String, "design:paramtypes", [Array, Date], "design:type", Function,
  "design:paramtypes", [String, Map],
]);
/** @checked */
function place({
  line = 1,
}: { line?: number }): string {
  return new Error().stack!;
}
assert.match(place({}), /main\\.ts:17:10/);
assert.throws(() => place(null as never), { stack: /the caller\\n +at place .*main\\.ts:1[46]:/ });
console.log(laid);
`,
};

for (const [typescript, host, target, type] of [
  [5.5, "ts-patch", "es5", "commonjs"],
  [6, "ts-patch", "es2017", "commonjs"],
  [7, "quacks build", "es2015", "commonjs"],
  ...inFullMatrix([5.9, "quacks build", "es2015", "module"], [7, "quacks build", "esnext", "module"]),
]) {
  test(`TypeScript ${typescript}, ${host}, ${target}, ${type}`, () => {
    const options = {
      ...NODE_TYPES,
      target,
      sourceMap: true,
      declaration: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      ...(target === "es5" && { downlevelIteration: true }),
      plugins: [{ ...PLUGIN, check: ["src/api/**"] }],
    };
    const app = new App({
      typescript,
      files: { ...FILES, "package.json": { type }, "tsconfig.json": tsconfig(options) },
    });
    for (const name of [...CASES, "expect"]) app.copy(`test/cases/${name}.ts`, `src/${name}.ts`);
    ok(build(app, host));
    assert.equal(ok(app.node(["--enable-source-maps", "out/main.js"])), "1");
    for (const name of CASES) assert.match(ok(app.node(["--test-reporter=tap", `out/${name}.js`])), /^# pass [1-9]/m);
    for (const [name, text] of Object.entries(app.tree("out")))
      if (name.endsWith(".d.ts")) assert.doesNotMatch(text, /quacks/, name);
  });
}

test("a checked function may stand beside each statement that the native compiler flags", () => {
  const others = [
    "export type { Size };",
    "export namespace Sizes { export const none = 0; }",
    "{\n}",
    "import type {} from 'quacks';",
  ];
  const files = others.map((statement, index) => [
    `src/${index}.ts`,
    `type Size = number;\n${statement}\n/** @checked */\nexport function twice(size: Size) { return 2 * size; }
    try { twice(JSON.parse('"2"')); } catch (error) { console.log((error as Error).name); }`,
  ]);
  const app = new App({ options: { module: "esnext", moduleResolution: "bundler" }, files: Object.fromEntries(files) });
  ok(app.quacks(["build"]));
  for (const index of others.keys()) assert.equal(ok(app.node([`out/${index}.js`])), "ContractError");
});

test("the changed text keeps its lines, and passes a type check", () => {
  const app = new App({
    options: NODE_TYPES,
    files: {
      "edit.js": `import { readFileSync, writeFileSync } from "node:fs";
import { transform } from "./node_modules/quacks/dist/transformer/project/transform.js";
for (const file of process.argv.slice(2)) writeFileSync(file, transform(file, undefined).text.toString());`,
    },
  });
  for (const name of [...CASES, "expect"]) app.copy(`test/cases/${name}.ts`, `src/${name}.ts`);
  const files = CASES.map((name) => `src/${name}.ts`);
  const linesOfTests = () =>
    files.map((file) =>
      app
        .read(file)
        .split("\n")
        .flatMap((line, at) => (/^test\(/.test(line) ? at : [])),
    );
  const before = linesOfTests();
  // The second time, nothing is left to do.
  ok(app.node(["edit.js", ...files, ...files]));
  assert.match(app.read(files[0]), /quacks\/format-3/);
  assert.deepEqual(linesOfTests(), before);
  ok(app.tsc(["--noEmit"]));
});

for (const typescript of [6, 7]) {
  test(`coverage is what it was, on TypeScript ${typescript}`, () => {
    const jest = { transform: { "\\.ts$": "quacks/jest" }, collectCoverageFrom: ["src/size.ts"] };
    const files = {
      "package.json": { jest },
      "src/size.ts": `/** @checked */
export function size(kind: "small" | "large", { times = 1 }: { times?: number } = {}): number {
  switch (kind) {
    case "small":
      return times;
    case "large":
      return 2 * times;
  }
}
/** @checked */
export const twice = (n: number): number => 2 * n;
/** @checked */
export async function parse(text: string): Promise<number> {
  try {
    return JSON.parse(text);
  } catch {
    return 0;
  }
}
`,
      "src/size.test.ts": `import { parse, size, twice } from "./size";
test("all", async () => {
  expect([size("small"), size("large", { times: 2 }), twice(1), await parse("1"), await parse("")]).toEqual([1, 4, 2, 1, 0]);
  await expect(parse("null")).rejects.toThrow("resolved to a wrong result");
});`,
    };
    const app = new App({ typescript, tools: ["jest"], files });
    for (const provider of ["babel", "v8"]) {
      const printed = ok(app.node(["node_modules/jest/bin/jest.js", "--coverage", "--coverageProvider", provider]));
      assert.match(printed, /size\.ts( +\| +100){4}/);
    }
  });
}

test("a component's functions are checked, in either block", () => {
  const tagged = (name) => `/** @checked */\nconst ${name} = ({ n }: { n: number }): number => n;`;
  const tell =
    "const tell = (f: Function) => { try { return f({ n: 1 }) + f({}); } catch (e: any) { return e.name; } };";
  const app = componentApp(7).write({
    "src/Nest.vue": `<script setup lang="ts">${tagged("a")}\n${tell}</script>
<script lang="ts">${tagged("b")}</script><template><p>{{ tell(a) }} {{ tell(b) }}</p></template>`,
    "src/Tsx.vue": `<script setup lang="ts">${tagged("a")}\n${tell}</script><template><p>{{ tell(a) }}</p></template>`,
    "src/Nest.svelte": `<script module lang="ts">${tagged("b")}</script>
<script lang="ts">${tagged("a")}\n${tell}</script><p>{tell(a)} {tell(b)}</p>`,
    "src/List.svelte": `<script lang="ts">${tagged("a")}\n${tell}</script><p>{tell(a)}</p>`,
  });
  ok(app.node([VITE, "build", "--ssr", "src/main.js", "--outDir", "out"]));
  assert.equal(ok(app.node(["out/main.js"])).match(/ContractError/g)?.length, 6);
});

const MISPLACED = {
  interface: [
    "export {};\n/** @checked */\ninterface A {}",
    /interface\.ts\(3,11\).*QK1010.*no function, class or method/,
  ],
  variable: ["/** @checked */\nexport const a = [1].map(String);", /variable\.ts\(2,14\).*QK1010.*no function/],
  ambient: ["/** @checked */\nexport declare function a(n: number): void;", /ambient\.ts\(2,25\).*QK1010.*ambient/],
  abstract: [
    "export abstract class A {\n/** @checked */ abstract a(): void }",
    /abstract\.ts\(2,26\).*QK1010.*abstract/,
  ],
  private: ["export class A {\n/** @checked */ private a(): void {} }", /private\.ts\(2,25\).*QK1010.*only public/],
  script: ["/** @checked */\nfunction a(n: number) {}", /script\.ts\(2,10\).*QK1010.*export \{\}/],
  last: ["export {};\n/** @checked */", /last\.ts\(2,\d+\).*QK1010/],
  shadowed: [
    "const b = 1;\n/** @checked */\nexport const a = (n = b) => { const b = n; };",
    /shadowed\.ts\(3,14\).*QK1011.*'b'/,
  ],
  unresolved: [
    "/** @checked */\n// @ts-ignore\nexport function a(n: Lost) {}",
    /unresolved\.ts\(3,17\).*QK1002.*'Lost'/,
  ],
};

for (const typescript of [5.5, 7]) {
  test(`a tag that cannot be honoured is a build error on TypeScript ${typescript}`, () => {
    const files = Object.fromEntries(Object.entries(MISPLACED).map(([name, [text]]) => [`src/${name}.ts`, text]));
    const prose = '/** Works with @checked too. */\nexport const text = "/** @checked */";';
    const app = new App({
      typescript,
      files: { ...files, "src/prose.ts": prose, "tsconfig.json": tsconfig({ moduleDetection: "legacy" }) },
    });
    const result = app.quacks(["build"]);
    for (const [, pattern] of Object.values(MISPLACED)) refused(result, pattern);
    assert.doesNotMatch(result.output, /prose/);
  });
}
