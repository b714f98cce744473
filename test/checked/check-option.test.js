// The option `check` and QUACKS_CHECK in each host. Each app keeps its caches from one setting to the next.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { App, ok, refused, tsconfig } from "../support/app.js";
import { snippet } from "../support/fixture.js";
import { FULL_MATRIX } from "../support/matrix.js";
import { ROOT, SCRATCH, TOOLS } from "../support/paths.js";

const SOURCES = {
  "src/api/shop.ts": `export const half = (n: number): number => n / 2;
export function fail(reason: string): never {
  throw new Error(reason);
}`,
  "src/other.ts": `export function third(n: number): number { return n / 3; }
/** @checked */
export function sixth(n: number): number { return n / 6; }`,
  "src/report.ts": `import { fail, half } from "./api/shop";
import { sixth, third } from "./other";
const caught = (call: (value: never) => unknown, value: unknown): Error | undefined => {
  try { call(value as never); } catch (error) { return error as Error; }
};
const checked = Object.entries({ half, third, sixth }).filter(([, call]) => caught(call, "6")?.name === "ContractError");
export const report = "checked=" + checked.map(([name]) => name).join("+") + ";";
export const frame = caught(fail, "on purpose")?.stack?.split("\\n")[1];`,
  "src/main.ts": 'import { frame, report } from "./report";\nconsole.log(report, frame);',
};

const GLOBS = ["src/**", "!src/other.ts"];
const entry = (options, compilerOptions) =>
  tsconfig({
    module: "preserve",
    sourceMap: true,
    plugins: [{ transform: "quacks/transformer", ...options }],
    ...compilerOptions,
  });

/** A config from the docs, with the host's `check` taken from the environment, so that no file changes with it. */
const OPTION = '{ check: JSON.parse(process.env.GIVEN ?? "null") ?? undefined }';
const configured = (name) => ({ [name]: snippet(name)[name].replace("quacks()", `quacks(${OPTION})`) });
const GIVEN = { GIVEN: JSON.stringify(GLOBS) };

const WITH_CACHE = [
  [{}, "sixth"],
  [GIVEN, "half+sixth"],
  [{ ...GIVEN, QUACKS_CHECK: "off" }, ""],
];
const WITHOUT_CACHE = [
  [GIVEN, "half+sixth"],
  [{ ...GIVEN, QUACKS_CHECK: "on" }, "half+third+sixth"],
];
const CACHING = /webpack|Rspack|Vitest|Jest|NestJS|quacks build/;

const checkedIn = (output) => /checked=([a-z+]*);/.exec(output)?.[1];
const runOutput = (app, file = "out/main.js") => ok(app.node(["--enable-source-maps", file]));
const bundles = (args, file) => (app, env) => (ok(app.node(args, { env })), runOutput(app, file));
const bun = (app, args, env) =>
  app.node(args, { node: join(TOOLS, "bun/bin/bun.exe"), env: { ...env, DO_NOT_TRACK: "1" } });

/** Builds with a cache on the disk, through the plugin or through the loader alone. */
function cachingHost(from, name, cache, tools, isLoaderAlone) {
  const config = configured(name)[name].replace(
    'loader: "ts-loader", options: { transpileOnly: true }',
    'loader: "esbuild-loader"',
  );
  const drive = `import bundler from "${from}";
    import config from "./${name}";
    if (${isLoaderAlone}) {
      config.plugins = [];
      config.module.rules.push({ test: /\\.ts$/, enforce: "pre", loader: "quacks/loader", options: ${OPTION} });
    }
    const output = { path: import.meta.dirname + "/out", filename: "main.cjs" };
    const compiler = bundler({ ...config, mode: "development", target: "node", output, cache: { type: "${cache}" } });
    compiler.run((error, stats) => compiler.close(() => {
      console.log(error ?? stats.toString("errors-warnings"));
      process.exitCode = error || stats.hasErrors() ? 1 : 0;
    }));`;
  return { tools, files: { [name]: config, "drive.js": drive }, run: bundles(["drive.js"], "out/main.cjs") };
}
const webpack = (alone) =>
  cachingHost("webpack", "webpack.config.js", "filesystem", ["webpack", "esbuild-loader"], alone);
const rspack = (alone) => cachingHost("@rspack/core", "rspack.config.js", "persistent", ["@rspack/core"], alone);

const HOSTS = {
  Vite: {
    tools: ["vite"],
    files: configured("vite.config.js"),
    run: bundles(["node_modules/vite/bin/vite.js", "build", "--ssr", "src/main.ts", "--outDir", "out", "--sourcemap"]),
  },
  Rollup: {
    tools: ["rollup", "rollup-plugin-esbuild"],
    files: configured("rollup.config.js"),
    run: bundles(["node_modules/rollup/dist/bin/rollup", "-c"]),
  },
  Rolldown: {
    tools: ["rolldown"],
    files: configured("rolldown.config.js"),
    run: bundles(["node_modules/rolldown/bin/cli.mjs", "-c"]),
  },
  esbuild: { tools: ["esbuild"], files: configured("build.js"), run: bundles(["build.js"]) },
  webpack: webpack(false),
  "webpack with the loader alone": webpack(true),
  Rspack: rspack(false),
  "Rspack with the loader alone": rspack(true),
  "Bun.build": {
    files: configured("bun.build.js"),
    run: (app, env) => (ok(bun(app, ["bun.build.js"], env)), runOutput(app)),
  },
  "Bun's runtime": {
    files: { "preload.js": `import quacks from "quacks/bun";\nBun.plugin(quacks(${OPTION}));` },
    run: (app, env) => ok(bun(app, ["--preload", "./preload.js", "src/main.ts"], env)),
  },
  Vitest: {
    tools: ["vite", "vitest"],
    files: {
      "vite.config.js": `import quacks from "quacks/vite";
        export default { plugins: [quacks(${OPTION})], test: { globals: true, fsModuleCache: true, experimental: { fsModuleCache: true } } };`,
      "main.test.js": `import { frame, report } from "./src/report";
        test("reports", () => { throw Object.assign(new Error(report), { stack: "Error: " + report + "\\n" + frame }); });`,
    },
    // Vitest maps only the frames of an error that it reports.
    run: (app, env) => app.node(["node_modules/vitest/vitest.mjs", "run"], { env }).output,
  },
  Jest: {
    tools: ["jest"],
    files: {
      "package.json": {},
      "jest.config.js": `module.exports = { cacheDirectory: ".cache", transform: { "\\\\.ts$": ["quacks/jest", ${OPTION}] } };`,
      "main.test.js": 'test("reports", () => void require("./src/main"));',
    },
    run: (app, env) => ok(app.node(["node_modules/jest/bin/jest.js"], { env })),
  },
  NestJS: {
    typescript: 5.9,
    tools: ["@nestjs/cli"],
    files: { "package.json": {}, "tsconfig.json": entry({}, { module: "nodenext", incremental: true }) },
    run(app, env) {
      const plugins = [{ name: "quacks/nest", options: env.GIVEN ? { check: GLOBS } : {} }];
      app.write({ "nest-cli.json": { compilerOptions: { plugins } } });
      return bundles(["node_modules/@nestjs/cli/bin/nest.js", "build"])(app, env);
    },
  },
  ...Object.fromEntries(
    Object.entries({
      "quacks build": [7, (app, env) => (ok(app.quacks(["build", "--incremental"], { env })), runOutput(app))],
      "quacks run": [7, (app, env) => ok(app.quacks(["run", "src/main.ts"], { env }))],
      "ts-patch": [6, (app, env) => (ok(app.tspc([], env)), runOutput(app))],
    }).map(([name, [typescript, run]]) => {
      // These have no options but the tsconfig's.
      const write = (app, env) =>
        app.write({ "tsconfig.json": entry(env.GIVEN && { check: GLOBS }, { module: "nodenext" }) });
      return [name, { typescript, files: { "package.json": {} }, run: (app, env) => run(write(app, env), env) }];
    }),
  ),
};

for (const [name, { typescript, tools, files, run }] of Object.entries(HOSTS)) {
  test(`${name} follows check and QUACKS_CHECK`, /webpack with/.test(name) ? FULL_MATRIX : {}, () => {
    const app = new App({ typescript, tools, files: { ...SOURCES, "tsconfig.json": entry(), ...files } });
    for (const [env, expected] of CACHING.test(name) ? WITH_CACHE : WITHOUT_CACHE) {
      const output = run(app, env);
      assert.equal(checkedIn(output), expected, `${JSON.stringify(env)}\n${output}`);
      assert.match(output, /shop\.ts:3:/);
    }
  });
}

test("Next.js follows QUACKS_CHECK under a warm cache", FULL_MATRIX, () => {
  const config = `export default {
    turbopack: { root: ${JSON.stringify(ROOT)}, rules: { "*.{ts,tsx}": { loaders: [{ loader: "quacks/loader", options: { check: ["src/api/**"] } }] } } },
    typescript: { ignoreBuildErrors: true }, experimental: { turbopackFileSystemCacheForBuild: true } };`;
  const app = new App({
    parent: SCRATCH,
    tools: ["next", "react", "react-dom", "@types/react"],
    files: {
      ...SOURCES,
      "tsconfig.json": entry({}, { jsx: "react-jsx", lib: ["es2022", "dom"], module: "esnext", rootDir: "." }),
      "next.config.js": config,
      "src/app/layout.tsx": "export default ({ children }: any) => <html><body>{children}</body></html>;",
      "src/app/page.tsx": 'import { report } from "../report";\nexport default () => <p>{report}</p>;',
    },
  });
  const build = (env) => {
    ok(app.node(["node_modules/next/dist/bin/next", "build"], { env }));
    return checkedIn(app.read(".next/server/app/index.html"));
  };
  assert.deepEqual([build({}), build({ QUACKS_CHECK: "off" })], ["half+sixth", ""]);
});

test("a host's check takes the place of the tsconfig's, and leaves the tags on", () => {
  const { tools, files, run } = HOSTS.esbuild;
  const app = new App({ tools, files: { ...SOURCES, ...files, "tsconfig.json": entry({ check: true }) } });
  assert.equal(checkedIn(run(app, {})), "half+third+sixth");
  assert.equal(checkedIn(run(app, { GIVEN: "false" })), "sixth");
  assert.match(app.node(["build.js"], { env: { GIVEN: '["api/**"]' } }).output, /"check" .* matches no file/);
  assert.match(
    app.node(["build.js"], { env: { GIVEN: "1" } }).output,
    /options of the quacks plugin: "check" must be true/,
  );
});

test("what check cannot read is a warning, and a bad setting an error", () => {
  const lost = '// @ts-ignore\nimport type { Lost } from "lost";\nexport function find(lost: Lost): void {}';
  const app = new App({ files: { "src/main.ts": lost, "tsconfig.json": entry({ check: true }) } });
  const commands = [["build"], ["run", "src/main.ts"]];
  for (const command of commands) {
    const { status, output } = app.quacks(command);
    assert.equal(status, 0, output);
    assert.match(output, /warning: src\/main\.ts\(3,\d+\): /);
    refused(app.quacks(command, { env: { QUACKS_CHECK: "1" } }), /QUACKS_CHECK is "1"\. Set it to on or off/);
  }
  app.write({ "tsconfig.json": entry({ check: { src: true } }) });
  refused(app.quacks(["build"]), /tsconfig\.json: "check" must be true, false or a list of globs/);
  app.write({ "tsconfig.json": entry({ check: ["api/**"] }) });
  assert.match(app.quacks(["build"]).output, /"check" matches no file/);
});

test("an incremental tspc warns that it cannot follow QUACKS_CHECK", () => {
  const files = { "src/main.ts": "export function log(n: number): void {}" };
  const app = new App({ typescript: 6, files: { ...files, "tsconfig.json": entry({}, { incremental: true }) } });
  assert.match(app.tspc().output, /warning: .*QUACKS_CHECK.*Use `quacks build`/);
});
