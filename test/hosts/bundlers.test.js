import assert from "node:assert/strict";
import { test } from "node:test";
import { afterChange, eventually, ok } from "../support/app.js";
import {
  assertFrame,
  BREAK_CHECK,
  BUILD_ERROR,
  CHANGE_EGG,
  CHANGED,
  ERROR_LINE,
  FITS,
  fixtureApp,
  snippet,
} from "../support/fixture.js";
import { FULL_MATRIX, inFullMatrix } from "../support/matrix.js";

/** Builds from the snippet's config with Node as the target and a cache on disk, or watches. */
const webpackDriver = (from, config, extra = "") => `
import bundler from "${from}";
import config from "./${config}";
const output = { path: import.meta.dirname + "/out", filename: "main.cjs" };
const compiler = bundler({ ...config, mode: "development", target: "node", output, ${extra} });
const report = (error, stats) => {
  console.log(error ?? stats.toString("errors-warnings"));
  process.exitCode = error || stats.hasErrors() ? 1 : 0;
};
if (process.argv.includes("--watch")) compiler.watch({}, report);
else compiler.run((error, stats) => compiler.close(() => report(error, stats)));
`;

const ESBUILD = snippet("build.js")["build.js"];
const ESBUILD_WATCH = ESBUILD.replace("{ build }", "{ context }").replace(
  "await build(",
  "const watching = await context(",
);
const WEBPACK = {
  ...snippet("webpack.config.js"),
  "drive.js": webpackDriver("webpack", "webpack.config.js", 'cache: { type: "filesystem" }'),
};
const ROLLUP = ["node_modules/rollup/dist/bin/rollup", "-c"];

/** A variant watches through the same plugin as another host. */
const HOSTS = {
  Vite: {
    tools: ["vite"],
    files: snippet("vite.config.js"),
    build: ["node_modules/vite/bin/vite.js", "build", "--ssr", "src/main.ts", "--outDir", "out", "--sourcemap"],
  },
  Rollup: { tools: ["rollup", "rollup-plugin-esbuild"], files: snippet("rollup.config.js"), build: ROLLUP },
  "Rollup with its TypeScript plugin": {
    tools: ["rollup", "@rollup/plugin-typescript", "tslib"],
    files: {
      "rollup.config.js": snippet("rollup.config.js")["rollup.config.js"].replace(
        "rollup-plugin-esbuild",
        "@rollup/plugin-typescript",
      ),
    },
    options: { module: "esnext", sourceMap: true },
    compilers: [6],
    build: ROLLUP,
  },
  Rolldown: {
    tools: ["rolldown"],
    files: snippet("rolldown.config.js"),
    build: ["node_modules/rolldown/bin/cli.mjs", "-c"],
  },
  esbuild: {
    tools: ["esbuild"],
    files: { ...snippet("build.js"), "watch.js": `${ESBUILD_WATCH}await watching.watch();\n` },
    build: ["build.js"],
    watch: ["watch.js"],
  },
  // ts-loader needs the JavaScript API of TypeScript, so on 7 the types are stripped by esbuild.
  webpack: {
    tools: ["webpack", "ts-loader"],
    files: WEBPACK,
    options: { sourceMap: true },
    compilers: [5.5, ...inFullMatrix(6)],
    build: ["drive.js"],
    output: "out/main.cjs",
  },
  "webpack with esbuild-loader": {
    isVariant: true,
    tools: ["webpack", "esbuild-loader"],
    files: {
      ...WEBPACK,
      "webpack.config.js": WEBPACK["webpack.config.js"].replace(/loader: .*} }/, 'loader: "esbuild-loader" }'),
    },
    compilers: [7],
    build: ["drive.js"],
    output: "out/main.cjs",
    // That loader drops the map that it is given. Lines never move, so they are right all the same.
    column: false,
  },
  tsup: {
    isVariant: true,
    tools: ["tsup"],
    files: snippet("tsup.config.js"),
    compilers: [5.9],
    build: ["node_modules/tsup/dist/cli-default.js", "--sourcemap"],
  },
  tsdown: {
    isVariant: true,
    tools: ["tsdown"],
    files: snippet("tsdown.config.js"),
    compilers: [5.9],
    build: ["node_modules/tsdown/dist/run.mjs", "--sourcemap"],
  },
  Rspack: {
    tools: ["@rspack/core"],
    files: { ...snippet("rspack.config.js"), "drive.js": webpackDriver("@rspack/core", "rspack.config.js") },
    build: ["drive.js"],
    output: "out/main.cjs",
  },
};

for (const [name, host] of Object.entries(HOSTS)) {
  const {
    tools,
    files,
    options,
    build,
    watch = [...build, "--watch"],
    output = "out/main.js",
    compilers = [7, ...inFullMatrix(5.9)],
    column,
  } = host;
  const run = (app) => ok(app.node(["--enable-source-maps", output]));

  for (const typescript of compilers) {
    test(`${name} on TypeScript ${typescript}`, () => {
      const app = fixtureApp({ typescript, tools, files, options });
      ok(app.node(build));
      assert.match(run(app), FITS);
      assertFrame(run(app), { column });

      ok(app.write(CHANGE_EGG).node(build));
      assert.match(run(app), CHANGED);

      const failed = app.write(BREAK_CHECK).node(build);
      assert.notEqual(failed.status, 0);
      assert.match(failed.output, BUILD_ERROR);
      assert.match(failed.output, new RegExp(`check\\.ts\\W{1,2}${ERROR_LINE}\\b`));
    });
  }

  test(`${name} in watch mode`, host.isVariant ? FULL_MATRIX : {}, async (t) => {
    const app = fixtureApp({ typescript: compilers[0], tools, files, options });
    app.start(t, watch);
    await eventually(() => assert.match(run(app), FITS));
    await afterChange(app, CHANGE_EGG, () => assert.match(run(app), CHANGED));
  });
}

test("a plugin can be told its tsconfig", () => {
  const files = { "build.js": ESBUILD.replace("quacks()", 'quacks({ tsconfig: "other.json" })') };
  const plugins = [{ transform: "quacks/transformer", optimize: "size" }];
  const app = fixtureApp({
    tools: ["esbuild"],
    files: { ...files, "other.json": { extends: "./tsconfig.json", compilerOptions: { plugins } } },
  });
  ok(app.node(["build.js"]));
  assert.match(ok(app.node(["out/main.js"])), FITS);
  assert.doesNotMatch(app.read("out/main.js"), /h\.lengthOf\(/);
  ok(app.write({ "build.js": ESBUILD }).node(["build.js"]));
  assert.match(app.read("out/main.js"), /h\.lengthOf\(/);
});
