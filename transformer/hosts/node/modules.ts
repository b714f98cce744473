import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { findUp } from "../../compiler/locate.js";
import { withInlineMap } from "../../compiler/source-maps.js";
import { readSource } from "../../compiler/text.js";
import { isTypeScript } from "../../project/files.js";
import { compile } from "../../project/compile.js";
import { projectFor } from "../../project/projects.js";
import { realPath, transform } from "../../project/transform.js";
import { isFile } from "../../project/tsconfig.js";

// What Node's ES module hooks and its `require` both need to know of TypeScript files.

/** The compiler's `module` values from ES2015 to ESNext, and Preserve. */
const isModuleKind = (kind: unknown): boolean =>
  typeof kind === "number" && ((kind >= 5 && kind < 100) || kind === 200);

export function formatOf(file: string): "module" | "commonjs" {
  if (/\.[cm]ts$/.test(file)) return file.endsWith(".mts") ? "module" : "commonjs";
  const manifest = readSource(findUp(dirname(file), "package.json") ?? "");
  const { type } = JSON.parse(manifest ?? "{}") as { type?: unknown };
  if (type === "module" || type === "commonjs") return type;
  // As Node does with an untyped package, go by the syntax, unless the tsconfig has decided.
  const { module } = projectFor(realPath(file)).project.config.options;
  return (module === undefined || isModuleKind(module)) &&
    /^\s*(import|export)\b(?!\s*(\(|=|\w+\s*=))/m.test(readSource(file) ?? "")
    ? "module"
    : "commonjs";
}

export function compileForNode(file: string, format: "module" | "commonjs"): string {
  const result = transform(file, undefined);
  if (!result) return readSource(file) ?? "";
  const { code, map } = compile(result, format);
  return withInlineMap(code, JSON.stringify({ ...(JSON.parse(map) as object), sources: [pathToFileURL(file).href] }));
}

/** The TypeScript source that an import means, by the compiler's rules: `./a.js`, `./a`, `paths`. */
export function findSource(specifier: string, importer: string): string | undefined {
  if (!isTypeScript(importer) || specifier.startsWith("node:")) return undefined;
  const file = realPath(importer);
  const targets = projectFor(file).open(file).program.port.importsOf(file).get(specifier) ?? [];
  // A package's name is left to Node, even where a workspace lets the compiler see its sources.
  const isPackage =
    /^[^./#]/.test(specifier) && findUp(dirname(file), `node_modules/${/^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0]}`);
  const found = isPackage ? undefined : targets.find(isTypeScript);
  if (found ?? !/^(\.|\/)/.test(specifier)) return found;
  // A specifier that is computed at run time is unknown to the compiler.
  const path = resolve(dirname(importer), specifier);
  const stem = path.replace(/\.([cm]?)jsx?$/, ".$1ts");
  return isFile(path)
    ? undefined
    : [stem, `${stem}x`, `${path}.ts`, `${path}.tsx`, `${path}/index.ts`, `${path}.js`].find(isFile);
}
