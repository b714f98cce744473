// Through a bundler's plugin, a bundle holds each type once, and behaves as it does when each file has its own copy.
import assert from "node:assert/strict";
import { test } from "node:test";
import { afterChange, App, eventually, ok, tsconfig } from "../support/app.js";

const BUNDLED = { module: "preserve", moduleResolution: "bundler", isolatedModules: true, rootDir: "." };

/** Each definition of a type has the type's name, and these files name it nowhere else. */
const countCopies = (text) => text.match(/["'`]Owner["'`]/g)?.length;

const STORE = `export interface Entry { value: string; owner?: Owner }
  export interface Owner { entries: Entry[] }
  export interface Cursor { next(): number }
  export interface Store { get(key: string): Entry; open(): Cursor }`;

const user = (imported, code) => `import { ${imported} } from "quacks"; import type { Store } from "./store";\n${code}`;

/** They use one type in different ways, and `early.ts` calls two of them before they have run. */
const SOURCES = {
  "src/store.ts": STORE,
  "src/plain.ts": user("coerce", 'import "./early"; export function plain(v: unknown) { return coerce<Store>(v); }'),
  "src/again.ts": user("coerce", "export const again = (v: unknown) => coerce<Store>(v);"),
  "src/deep.ts": user("coerce", "export const deep = (v: unknown) => coerce<Store>(v, { deep: true });"),
  "src/like.ts": user("quacksLike", "export const like = (v: unknown) => quacksLike<Store>(v);"),
  "src/take.ts": `import type { Entry } from "./store"; import "./plain";
    /** @checked */
    export function take(entry: Entry): number { return entry ? 1 : 0; }`,
  "src/early.ts": `import { plain } from "./plain"; import { take } from "./take";
    const store = { get: () => ({ value: "early" }), open: () => ({ next: () => 1 }) };
    console.log(plain(store).get("key").value, take(store.get()));`,
  "src/main.ts": `import { take } from "./take"; import { plain } from "./plain"; import { again } from "./again";
    import { deep } from "./deep"; import { like } from "./like"; import { ContractError } from "quacks";
    const bad = { get: () => ({ value: "a", owner: { entries: [{ value: 1 }] } }), open: () => ({ next: () => "one" }) };
    const attempt = (call: () => unknown) => { try { return call(); } catch (error) { return error instanceof ContractError || error; } };
    console.log(attempt(() => plain(bad).open().next()), attempt(() => deep(bad).open().next()),
      attempt(() => plain(bad).open().next()), attempt(() => again(bad).get("key")), attempt(() => take({} as never)), like(bad), like({}));`,
};
const PRINTED = "early 1\none true one true true true false";

const script = (code) => ({ files: { "build.js": code }, build: ["build.js"] });

const esbuild = (options = "", plugins = "") => ({
  tools: ["esbuild"],
  ...script(`import { build } from "esbuild"; import quacks from "quacks/esbuild";
    await build({ entryPoints: ["src/main.ts"], outdir: "out", bundle: true, format: "esm", plugins: [${plugins} quacks()], ${options} });`),
});

const rollup = (options = "", strip = "rollup-plugin-esbuild") => ({
  tools: ["rollup", strip, "tslib"],
  files: {
    "rollup.config.js": `import quacks from "quacks/rollup"; import strip from "${strip}";
      export default { input: "src/main.ts", output: { dir: "out" }, external: [/^quacks/], plugins: [quacks(), strip()], ${options} };`,
  },
  build: ["node_modules/rollup/dist/bin/rollup", "-c"],
});

const rolldown = (output = "") => ({
  tools: ["rolldown"],
  ...script(`import { rolldown } from "rolldown"; import quacks from "quacks/rolldown";
    const bundle = await rolldown({ input: "src/main.ts", external: ${output ? "[/^quacks/]" : "[]"}, plugins: [quacks()] });
    await bundle.write({ dir: "out", ${output} });`),
});

const vite = (output = "") => ({
  tools: ["vite"],
  files: {
    "vite.config.js": `import quacks from "quacks/vite";
      export default { plugins: [quacks()], build: { ssr: "src/main.ts", outDir: "out", rollupOptions: { output: { ${output} } } } };`,
  },
  build: ["node_modules/vite/bin/vite.js", "build"],
});

const webpackLike = (from, plugin, rule, options) => ({
  output: "out/main.cjs",
  ...script(`import bundler from "${from}"; import quacks from "quacks/${plugin}";
    const compiler = bundler({ mode: "production", optimization: { minimize: false }, target: "node", entry: "./src/main.ts",
      output: { path: import.meta.dirname + "/out", filename: "main.cjs" }, resolve: { extensions: [".ts", ".js"] },
      module: { rules: [{ test: /\\.ts$/, ${rule} }] }, plugins: [quacks()], ${options} });
    const report = (error, stats) => {
      console.log(error ?? stats.toString("errors-warnings"));
      process.exitCode = error || stats.hasErrors() ? 1 : 0;
    };
    if (process.argv.includes("--watch")) compiler.watch({}, report);
    else compiler.run((error, stats) => compiler.close(() => report(error, stats)));`),
});

const webpack = (options = "", rule = 'loader: "esbuild-loader"') => ({
  tools: ["webpack", "esbuild-loader", "ts-loader"],
  ...webpackLike("webpack", "webpack", rule, options),
});

const rspack = (options = "") => ({
  tools: ["@rspack/core"],
  ...webpackLike("@rspack/core", "rspack", 'loader: "builtin:swc-loader", options: { detectSyntax: "auto" }', options),
});

const bun = (plugins = "") => ({
  tools: ["bun"],
  ...script(`import quacks from "quacks/bun";
    await Bun.build({ entrypoints: ["src/main.ts"], outdir: "out", plugins: [${plugins} quacks()] });`),
  runner: "node_modules/bun/bin/bun.exe",
});

function appFor({ tools, files, typescript, options }, sources = SOURCES) {
  const config = tsconfig({ ...BUNDLED, ...options });
  return new App({ tools, typescript, files: { "tsconfig.json": config, ...files, ...sources } });
}

/** Builds, runs the bundle, and gives what it prints and how often it holds the type. */
function bundle(app, { build, runner, output = "out/main.js" }) {
  ok(app.write({ out: null }).node(build, runner && { node: app.path(runner) }));
  return { printed: ok(app.node([output])), copies: countCopies(Object.values(app.tree("out")).join()) };
}

const HOSTS = {
  esbuild: esbuild(),
  Rollup: rollup(),
  Rolldown: rolldown(),
  Vite: vite(),
  webpack: webpack(),
  Rspack: rspack(),
  Bun: bun(),
};

const SHARING = {
  ...HOSTS,
  "esbuild with external packages": esbuild('packages: "external", minify: true'),
  "Rollup with its TypeScript plugin": { ...rollup("", "@rollup/plugin-typescript"), typescript: 6 },
  "Rollup with every package external": rollup('external: (id) => !id.startsWith(".") && !id.startsWith("/")'),
  "webpack with ts-loader and external packages": {
    ...webpack(
      'externals: [/^quacks/], externalsType: "commonjs"',
      'loader: "ts-loader", options: { transpileOnly: true }',
    ),
    typescript: 6,
  },
};

for (const [name, host] of Object.entries(SHARING))
  test(`${name} bundles a type once`, () => {
    assert.deepEqual(bundle(appFor(host), host), { printed: PRINTED, copies: 1 });
  });

const EXTERNALISE = `{ name: "external", setup: (build) =>
  build.onResolve({ filter: /quacks-shared/ }, ({ path }) => ({ path, external: true })) },`;

const KEEPING = {
  "Bun behind a plugin that makes imports external": bun(EXTERNALISE),
  "esbuild behind a plugin that makes imports external": esbuild("", EXTERNALISE),
  "Rollup with an external that matches shared modules": rollup("external: [/quacks[-/]/, /^quacks$/]"),
  "Rollup with preserveModules": rollup('output: { dir: "out", preserveModules: true }'),
  "Rolldown with preserveModules": rolldown("preserveModules: true"),
  "Vite with preserveModules": vite("preserveModules: true"),
  "webpack with a function for externals": webpack("externals: [(request, callback) => callback()]"),
  "webpack with a ts-loader that checks types": { ...webpack("", 'loader: "ts-loader"'), typescript: 6 },
  "Rspack with a persistent cache": rspack('cache: { type: "persistent" }'),
};

for (const [name, host] of Object.entries(KEEPING))
  test(`${name} leaves a type in each file`, () => {
    assert.deepEqual(bundle(appFor(host), host), { printed: PRINTED, copies: 5 });
  });

test("Rollup's API, which tells of preserveModules too late, gets files that run and keep their places", () => {
  const host = {
    tools: HOSTS.Rollup.tools,
    ...script(`import { rollup } from "rollup"; import quacks from "quacks/rollup"; import strip from "rollup-plugin-esbuild";
      const bundle = await rollup({ input: "src/main.ts", external: [/^quacks/], plugins: [quacks(), strip()] });
      await bundle.write({ dir: "out", preserveModules: true });`),
  };
  assert.deepEqual(bundle(appFor(host), host), { printed: PRINTED, copies: 1 });
});

test("esbuild without bundle leaves a type in its file", () => {
  const host = esbuild('bundle: false, entryPoints: ["src/like.ts"]');
  const app = appFor(host);
  assert.deepEqual(bundle(app, { ...host, output: "out/like.js" }), { printed: "", copies: 1 });
});

const CHANGE_CURSOR = { "src/store.ts": STORE.replace("next(): number", "next(): number | string") };
const CHANGED = PRINTED.replace("one true one", "one one one");

test("webpack finds shared modules again when their importers come from the disk", () => {
  const host = webpack('cache: { type: "filesystem" }');
  const app = appFor(host);
  assert.deepEqual(bundle(app, host), { printed: PRINTED, copies: 1 });
  // Shared modules are made out of this file, so they are built again.
  app.write({ "package.json": { name: "renamed", type: "module" } });
  assert.deepEqual(bundle(app, host), { printed: PRINTED, copies: 1 });
  assert.deepEqual(bundle(app.write(CHANGE_CURSOR), host), { printed: CHANGED, copies: 1 });
});

for (const name of ["webpack", "Rspack"])
  test(`${name} follows a shared type in watch mode`, async (t) => {
    const app = appFor(HOSTS[name]);
    const run = () => ok(app.node(["out/main.cjs"]));
    app.start(t, ["build.js", "--watch"]);
    await eventually(() => assert.equal(run(), PRINTED));
    await afterChange(app, CHANGE_CURSOR, () => assert.equal(run(), CHANGED));
    assert.equal(countCopies(app.read("out/main.cjs")), 1);
  });

for (const name of ["esbuild", "Rolldown", "webpack", "Rspack", "Bun"])
  test(`${name} gives a shared module the quacks of the package that imports it`, () => {
    const host = HOSTS[name];
    const inLibrary = Object.entries(SOURCES).map(([file, text]) => [`library/${file}`, text]);
    const app = appFor(host, {
      ...Object.fromEntries(inLibrary),
      "library/package.json": { name: "library", type: "module" },
      "src/main.ts": 'import "../library/src/main";',
    });
    app.copy(".tmp/package", "library/node_modules/quacks");
    app.write({ "node_modules/quacks/dist/esm/format-3.js": 'throw new Error("the wrong copy");' });
    assert.deepEqual(bundle(app, host), { printed: PRINTED, copies: 1 });
  });

test("a generic function's shape is bundled once, and imports no runtime", () => {
  const host = HOSTS.Rollup;
  const call = (name) => `import { fits } from "./fits"; import type { Store } from "./store";
    export const ${name} = (v: unknown) => fits<Store>(v);`;
  const app = appFor(host, {
    "src/store.ts": STORE,
    "src/fits.ts": `import { quacksLike, type Shape } from "quacks";
      export const fits = <T>(v: unknown, shape?: Shape<T>): boolean => quacksLike<T>(v);`,
    "src/one.ts": call("one"),
    "src/two.ts": call("two"),
    "src/main.ts": `import { one } from "./one"; import { two } from "./two"; console.log(one({}), two({ get() {}, open() {} }));`,
  });
  assert.deepEqual(bundle(app, host), { printed: "false true", copies: 1 });
  assert.doesNotMatch(app.read("out/main.js"), /format-3/);
});

test("a file that is CommonJS keeps its helpers", () => {
  const host = esbuild();
  const app = appFor(host, {
    "src/store.ts": STORE,
    "src/like.cts": user("quacksLike", "export = (v: unknown) => quacksLike<Store>(v);"),
    "src/other.ts": SOURCES["src/like.ts"],
    "src/main.ts": 'import one from "./like.cts"; import { like } from "./other"; console.log(one({}), like({}));',
  });
  assert.deepEqual(bundle(app, host), { printed: "false false", copies: 2 });
});

test("a type with thousands of definitions takes a few modules, and is still bundled once", () => {
  const chain = Array.from({ length: 2000 }, (_, at) => `interface Part${at} { at: ${at}; part?: Part${at >> 1} }`);
  const members = chain.map((_, at) => `part${at}?: Part${at}`);
  const host = esbuild();
  const app = appFor(host, {
    "src/store.ts": `${chain.join("\n")}
interface Owner { ${members.join("; ")} }
export type Store = Owner;`,
    "src/like.ts": SOURCES["src/like.ts"],
    "src/again.ts": SOURCES["src/again.ts"],
    "src/main.ts": `import { like } from "./like"; import { again } from "./again";
      console.log(like({ part7: { at: 7 } }), like({ part7: { at: 7, part: { at: 4 } } }), again({}));`,
  });
  assert.deepEqual(bundle(app, host), { printed: "true false {}", copies: 1 });
  assert.ok(app.read("out/main.js").match(/quacks:quacks-shared/g).length < 10);
});
