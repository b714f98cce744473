import Module, { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isModuleNamespaceObject } from "node:util/types";
import MagicString from "magic-string";
import type { Specifier } from "../../compiler/compiler.js";
import { isTypeScript } from "../../project/files.js";
import { projectFor } from "../../project/projects.js";
import { realPath } from "../../project/transform.js";
import { compileForNode } from "./modules.js";
import { findSource } from "./sources.js";
import { splitSpecifier } from "./specifiers.js";

// Before 22.15, Node asks no hook about the imports of an ES module that is required. It does find
// those that it has loaded already, by their URLs. So they are loaded first, and named so.

/** A CommonJS module, with the method by which Node runs its code. */
export interface Compilable {
  _compile(code: string, file: string, format: "module" | "commonjs"): void;
}

interface Import extends Specifier {
  /** Absent where Node finds the file itself. */
  file: string | undefined;
}

const graph = new Map<string, string[]>();
const madeCommonJs = new Set<string>();

function importsIn(importer: string, code: string): Import[] {
  const { compiler } = projectFor(realPath(importer)).project;
  return compiler.staticImports(code).map((specifier) => {
    const { request } = splitSpecifier(specifier.text, pathToFileURL(importer).href, fileURLToPath);
    return { ...specifier, file: findSource(request, importer) };
  });
}

function sourcesImportedBy(importer: string): string[] {
  let sources = graph.get(importer);
  if (!sources) {
    const { format, code } = compileForNode(importer);
    const imports = format === "module" ? importsIn(importer, code) : [];
    graph.set(importer, (sources = imports.flatMap(({ file }) => (file && isTypeScript(file) ? file : []))));
  }
  return sources;
}

function isInCycle(file: string): boolean {
  const reached = new Set(sourcesImportedBy(file));
  for (const each of reached) for (const source of sourcesImportedBy(each)) reached.add(source);
  return reached.has(file);
}

/** An ES module that shows what a CommonJS one has exported. */
function facadeOf(file: string, exports: unknown): string {
  const name = JSON.stringify(file);
  const names = Object.keys(Object(exports) as object).filter((key) => key !== "default");
  const lines = [
    `import { createRequire } from "node:module"; const all = createRequire(${name})(${name});`,
    `export default ${madeCommonJs.has(file) ? "all.default" : "all"};`,
    ...names.map(
      (key, at) => `const _${at} = all[${JSON.stringify(key)}]; export { _${at} as ${JSON.stringify(key)} };`,
    ),
  ];
  return `data:text/javascript,${encodeURIComponent(lines.join("\n"))}`;
}

function urlOf({ text, file }: Import): string {
  return file ? pathToFileURL(file).href : text;
}

/** Runs an import ahead of its importer, and gives the specifier under which Node will find it. */
function preload(each: Import, importer: string): string {
  if (each.file && isTypeScript(each.file)) {
    const exports: unknown = createRequire(importer)(each.file);
    return isModuleNamespaceObject(exports) ? urlOf(each) : facadeOf(each.file, exports);
  }
  // The rest run now only to keep their order, which JSON has no need of.
  if (!urlOf(each).endsWith(".json")) {
    const name = `${importer}.${each.start}.mjs`;
    // Every module has the method, which the types leave out.
    (new Module(name) as unknown as Compilable)._compile(`import ${JSON.stringify(urlOf(each))};`, name, "module");
  }
  return urlOf(each);
}

/** Does what `require` does with an ES module in later versions of Node. */
export function requireWithoutHooks(module: Compilable, file: string, code: string): void {
  const imports = importsIn(file, code);
  const runWith = (specifierOf: (each: Import) => string): void => {
    const text = new MagicString(code);
    for (const each of imports) text.update(each.start, each.end, JSON.stringify(specifierOf(each)));
    module._compile(text.toString(), file, "module");
  };
  try {
    return runWith(urlOf);
  } catch (error) {
    if (Reflect.get(Object(error) as object, "code") !== "ERR_UNKNOWN_FILE_EXTENSION") throw error;
  }
  if (!isInCycle(file)) return runWith((each) => preload(each, file));
  // No file of a cycle can be loaded first.
  madeCommonJs.add(file);
  module._compile(compileForNode(file, "commonjs").code, file, "commonjs");
}
