// A direct call is compiled to one that brings only the parts of the runtime that its type needs. Each program here is
// bundled by itself, and must do just what it does through the public function, which has every part.
import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { App, ok } from "../support/app.js";

/** A type, a value, and what is done with its view `v`. Each would end otherwise without its part. */
const PROGRAMS = {
  templates: ["{ id: `u-${number}`; up: Uppercase<string> }", `{ id: "u-x", up: "A" }`, "v"],
  "built-ins": ["{ at: Date; all: Map<string, number> }", `{ at: new Date(), all: new Map([["a", "b"]]) }`, "v"],
  constructors: ["{ Made: new () => object }", "{ Made: () => ({}) }", "v"],
  records: ["Record<string, number>", `{ a: "b" }`, "v"],
  "endless getters": ["Chain", "(function link(): object { return { get next() { return link(); } }; })()", "!v"],
  "signed classes": ["{ f(a: string): void }", "new Signed()", "v"],
  modifiers: ["Query", "{ where() {}, get not() { throw new Error(); } }", "!v"],
  callbacks: ["{ each(f: (n: number) => void): void }", "{ each: (f: any) => f('a') }", "v.each(() => {})"],
  "error-first callbacks": [
    "{ go(f: (error: Error | null, n: number) => void): void }",
    "{ go: (f: any) => f(new Error()) }",
    "v.go(() => {})",
  ],
  "callbacks in a rest": [
    "{ all(...fs: (() => number)[]): void }",
    "{ all: (f: any) => f() }",
    "v.all(() => 'a' as any)",
  ],
  overloads: ["{ f(a: number): void; f(a: number, b: string): void }", "{ f() {} }", "v.f(1, 2 as any)"],
  keys: ["{ get<K extends 'a' | 'b'>(k: K): { a: 1; b: 2 }[K] }", "{ get: () => 2 }", "v.get('a')"],
  guards: ["{ is(a: unknown): a is string }", "{ is: () => true }", "v.is(1)"],
  promises: ["{ load(): Promise<number> }", "{ load: async () => 'a' }", "v.load()"],
  "a promise as T": ["Promise<number>", "Promise.resolve('a')", "v"],
  "function properties": ["{ f: () => number }", "{ f: () => 'a' }", "v.f()"],
  functions: ["(a: number) => number", "() => 'a'", "v(1)"],
  "members of functions": [
    "{ f: { (): void; n?: number; g(): 1 } }",
    "{ f: Object.assign(() => {}, { g: () => 2 }) }",
    "v.f.g()",
  ],
  indexes: ["{ [name: string]: () => number }", "{ f: () => 'a' }", "v.f!()"],
  "absent members": ["{ f(): void; n?: number }", "{ f() { (this as any).n = 'a'; } }", "(v.f(), v.n)"],
  "unique symbols": ["{ f(): void; [KEY](): number }", "{ f() {}, [KEY]: () => 7 }", "v[KEY]()"],
  unions: ["{ f(): number }[] | undefined", "[{ f: () => 'a' }]", "v![0]!.f()"],
  deep: ["{ inner(): { f(): number } }", "{ inner: () => ({ f: () => 'a' }) }, { deep: true }", "v.inner().f()"],
};

const PRELUDE = `
interface Chain { next: Chain }
interface Query { where(): void; not: Query }
const KEY = Symbol();
`;
const SIGNED = "/** @signed */\nclass Signed { f(a: number): void {} }\n";

function program([type, value, use], callee) {
  return `import { coerce } from "quacks";
const whole = coerce;${PRELUDE}${value.includes("Signed") ? SIGNED : ""}
export const outcome = (async () => { const v = ${callee}<${type}>(${value.replace(/(, \{ deep.*)?$/, " as unknown$&")}); return ${use}; })().then(String, String);`;
}

const files = {
  "src/spelt.ts": `import { coerce as to, tryCoerce } from "quacks"
import * as quacks from "quacks"
to<{ a: 1 }>({ a: 1 }, { label: "a" })
const hidden = (tryCoerce: typeof to) => tryCoerce<{ a: 1 }>({});
console.log(tryCoerce<{ a: 1 }>({}), quacks.quacksLike<{ a: 1 }>({ a: 1 }));
try { hidden(to) } catch (error) { console.log((error as Error).name) }`,
};
Object.values(PROGRAMS).forEach((each, index) => {
  files[`src/direct${index}.ts`] = program(each, "coerce");
  files[`src/whole${index}.ts`] = program(each, "whole");
});
const app = new App({ files });
ok(app.quacks(["build"]));

async function outcomeOf(name, from = app) {
  const entryPoints = [from.path(`out/${name}.js`)];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false, globalName: "program" });
  return runInNewContext(`${outputFiles[0].text};program.outcome`, {}, { timeout: 20_000 });
}

Object.keys(PROGRAMS).forEach((name, index) => {
  test(`a direct call does what the public function does: ${name}`, async () => {
    assert.match(app.read(`out/direct${index}.js`), /__q\.coerce/);
    assert.doesNotMatch(app.read(`out/whole${index}.js`), /__q\.coerce/);
    const outcome = await outcomeOf(`direct${index}`);
    assert.match(outcome, /^(CoercionError|ContractError|false$|undefined$|7$)/);
    assert.equal(outcome, await outcomeOf(`whole${index}`));
  });
});

/** Values and uses that go wrong in every way that a view of plain methods can tell. */
const FAULTS = `
/** @signed */
class Signed { quack(volume: string[]) { return ""; } swim() {} }
const sound = () => ({ quack: (_volume: number) => "quack", swim() {} });
const revoked = Proxy.revocable({}, {});
revoked.revoke();
const values: unknown[] = [
  null, "duck", revoked.proxy, new Signed(), class { quack() {} }, sound, Promise.resolve(), { default: sound() },
  { quak() {}, swim: Promise.resolve() }, { get quack() { throw new Error("no"); }, swim() {} },
];
const uses: ((view: any, source: any) => unknown)[] = [
  (view) => view.quack("loud", 1), (view) => view.quack(), (view) => view.quack(1, 2, 3),
  (view) => view.quack(Promise.resolve(1)), (view, source) => ((source.quack = () => sound), view.quack(1)),
  (view, source) => ((source.swim = 1), view.swim()), (view) => as(view) === view, (view) => view.quack.length,
];
const outcomeOf = (run: () => unknown) => {
  try { return String(run()); } catch (error) { return String(error) + JSON.stringify(error); }
};
export const outcome = [
  ...values.map((value) => outcomeOf(() => as(value))),
  ...uses.map((use, _at, _all, source = sound()) => outcomeOf(() => use(as(source), source))),
].join("\\n");`;

const PLAIN = {
  primitives: ["{ quack(volume: number): string; swim(): void }", /__q\.coerceKeywords\(/],
  data: ["{ quack(volume: number | { db: number }): string | string[]; swim(): void }", /__q\.plainViews/],
};

for (const optimize of ["speed", "size"]) {
  test(`a view of methods that take only data says what any view says, optimized for ${optimize}`, async () => {
    const sources = Object.entries(PLAIN).flatMap(([name, [type]]) =>
      ["coerce", "whole"].map((callee) => [
        `src/${name}-${callee}.ts`,
        `import { coerce } from "quacks";\nconst whole = coerce;
        const as = (value: unknown) => (void whole, ${callee}<${type}>(value, { label: "pond" }));${FAULTS}`,
      ]),
    );
    const plain = new App({
      files: Object.fromEntries(sources),
      options: { plugins: [{ transform: "quacks/transformer", optimize }] },
    });
    ok(plain.quacks(["build"]));
    for (const [name, [, part]] of Object.entries(PLAIN)) {
      assert.match(plain.read(`out/${name}-coerce.js`), part);
      const outcome = await outcomeOf(`${name}-coerce`, plain);
      assert.match(outcome, /declared as quack\(volume: string\[\]\)[^]*is no longer a function/);
      assert.equal(outcome, await outcomeOf(`${name}-whole`, plain));
    }
  });
}

test("an import may be renamed or whole, and a name that hides it is left alone", () => {
  assert.equal(ok(app.node(["out/spelt.js"])), "undefined true\nCoercionError");
  assert.equal(app.read("out/spelt.js").match(/__q\.(coerce|tryCoerce|quacksLike)\(/g).length, 3);
});
