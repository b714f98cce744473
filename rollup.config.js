// Bundles the compiled runtime, so that importing an entry point loads two or three files. A user's bundler can still
// drop what is unused, as long as no top-level statement of the runtime has an effect: the tests of sizes hold that.
import { relative, sep } from "node:path";

const COMPILED = "dist/runtime";

/** Each bundle has the place of its declarations. */
const ENTRIES = ["index", "format-3", "legacy/checked", "schema/index", "tools/index", "testing/index"];

/** All that is not an entry point, or only for `quacks/tools` or `quacks/testing`, goes into one shared file. */
function chunkOf(file) {
  const name = relative(COMPILED, file).replaceAll(sep, "/").slice(0, -".js".length);
  const isApart = ENTRIES.includes(name) || ["tools/", "testing/", "solve/"].some((folder) => name.startsWith(folder));
  return isApart ? undefined : "shared";
}

const output = { manualChunks: chunkOf, chunkFileNames: "[name].js", minifyInternalExports: false };

export default {
  input: Object.fromEntries(ENTRIES.map((name) => [name, `${COMPILED}/${name}.js`])),
  external: ["fast-check", "@eslint-community/regexpp"],
  output: [
    { ...output, dir: "dist/esm", format: "es" },
    { ...output, dir: "dist/cjs", format: "cjs", esModule: true },
  ],
};
