import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import type { Mapped } from "../../compiler/compiler.js";
import { withInlineMap } from "../../compiler/source-maps.js";
import { readSource } from "../../compiler/text.js";
import { compile, declaredFormat } from "../../project/compile.js";
import { followsNode, MODULE } from "../../project/emit-options.js";
import { transform } from "../../project/transform.js";
import type { Transformed } from "../../project/transform.js";
import { reportToWatcher } from "./watch-mode.js";

// What Node's ES module hooks and its `require` both need to know of TypeScript files.

export interface Compiled {
  format: "module" | "commonjs";
  code: string;
}

/** Node's test for a package with no `type`: what cannot be the body of a CommonJS module is an ES module. */
function parsesAsCommonJs(code: string): boolean {
  try {
    compileFunction(code, ["exports", "require", "module", "__filename", "__dirname"]);
    return true;
  } catch {
    return false;
  }
}

/** `import a = require("a")` needs a `require`. Only under `module: "nodenext"` does the compiler make one. */
function requireFor({ source }: Transformed, code: string): string {
  const isNeeded = source.statements?.some((each) =>
    Reflect.get(Object(Reflect.get(each, "moduleReference")) as object, "expression"),
  );
  return isNeeded && !code.includes("createRequire")
    ? 'import { createRequire } from "node:module"; function require(name) { return createRequire(import.meta.url)(name); }\n'
    : "";
}

/** A file's JavaScript, in the format that Node would give it unless one is asked for. */
export function compileForNode(file: string, wanted = declaredFormat(file)): Compiled {
  const result = transform(file, undefined);
  if (!result) return { format: wanted ?? "commonjs", code: readSource(file) ?? "" };
  reportToWatcher(result.watched);
  const { options } = result.project.config;
  const withMap = (format: Compiled["format"], { code, map }: Mapped): Compiled => ({
    format,
    code: withInlineMap(code, JSON.stringify({ ...(JSON.parse(map) as object), sources: [pathToFileURL(file).href] })),
  });
  // Where the tsconfig makes CommonJS of `import` and `export`, it has decided.
  const isDecided = followsNode(options) || Number(options.module) < MODULE.es2015;
  if (wanted === "module" || (!wanted && !isDecided)) {
    const output = compile(result, "module");
    if (wanted || !parsesAsCommonJs(output.code))
      return withMap("module", { ...output, code: output.code + requireFor(result, output.code) });
  }
  return withMap("commonjs", compile(result, options.module === MODULE.commonjs ? "require" : "commonjs"));
}
