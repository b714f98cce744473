import { isBuiltin } from "node:module";
import { posix } from "node:path";
import type { Config } from "../compiler/compiler.js";
import type { Port } from "../compiler/port.js";
import { readSource } from "../compiler/text.js";
import { isLibraryFile, packageOf } from "../read/packages.js";

/** What the text of a program's files tells, without their syntax trees. */
export interface Survey {
  texts: ReadonlyMap<string, string>;
  specifiers: ReadonlyMap<string, Iterable<string>>;
  importers: ReadonlyMap<string, [file: string, specifier: string][]>;
  /** The files that no change since an earlier build can have reached. */
  settled: ReadonlySet<string>;
  /** By file, the imports that it is known not to pass on. Planning adds to it. */
  containedImports: Map<string, string[]>;
}

/** An earlier build of the same files under the same options. */
export interface Earlier {
  survey: Survey;
  /** The files whose declarations could then be seen without an import. */
  globals: ReadonlySet<string>;
  changed: ReadonlySet<string>;
}

export function surveyProgram(port: Port, { options }: Config, files: string[], earlier: Earlier | undefined): Survey {
  const texts = new Map<string, string>();
  const specifiers = new Map<string, Iterable<string>>();
  for (const file of files) {
    const known = earlier?.changed.has(file) ? undefined : earlier?.survey;
    const text = known?.texts.get(file) ?? readSource(file) ?? "";
    texts.set(file, text);
    specifiers.set(file, known?.specifiers.get(file) ?? (file.endsWith(".json") ? [] : port.specifiersIn(text)));
  }
  const importers = findImporters(port, specifiers, !options.moduleSuffixes && !options.rootDirs);
  const reached = earlier && reachOf(port, { texts, importers }, earlier);
  const settled = new Set(reached ? files.filter((file) => !reached.has(file)) : []);
  const containedImports = new Map([...(earlier?.survey.containedImports ?? [])].filter(([file]) => settled.has(file)));
  return { texts, specifiers, importers, settled, containedImports };
}

/** The changed files and all that import them, at any depth. It is `undefined` if the change may be seen anywhere. */
function reachOf(
  port: Port,
  { texts, importers }: Pick<Survey, "texts" | "importers">,
  { changed, globals }: Earlier,
): Set<string> | undefined {
  const reached = new Set(changed);
  for (const file of reached) {
    if (globals.has(file) || isLibraryFile(port, file)) return undefined;
    const text = texts.get(file) ?? "";
    if (changed.has(file) && !file.endsWith(".json") && port.declaresGlobals(file, text)) return undefined;
    // JSX imports such a module without naming it.
    if (/\/jsx-(dev-)?runtime\b/.test(file)) return undefined;
    for (const [importer] of importers.get(file) ?? []) reached.add(importer);
  }
  return reached;
}

/** A file's path as a relative import may spell it. */
function stemOf(path: string): string {
  return path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "").replace(/\/index$|\/$/, "");
}

/** For each file, and each package's name, who imports it and by what specifier. */
function findImporters(port: Port, specifiers: Survey["specifiers"], hasPlainPaths: boolean): Survey["importers"] {
  const byStem = new Map<string, string[]>();
  for (const file of specifiers.keys()) byStem.set(stemOf(file), [...(byStem.get(stemOf(file)) ?? []), file]);
  const packages = new Set([...specifiers.keys()].map(packageOf));
  const resolved = new Map<string, string[]>();
  const targetsOf = (file: string, specifier: string): string[] => {
    const folder = posix.dirname(file);
    const near =
      hasPlainPaths && specifier.startsWith(".") ? byStem.get(stemOf(posix.join(folder, specifier))) : undefined;
    if (near || specifier.startsWith("node:")) return near ?? [];
    if (isLibraryFile(port, file)) {
      // Libraries are many and large. Taking each as a whole spares asking the compiler about them.
      const name = packageOf(/^[.#]/.test(specifier) ? file : `node_modules/${specifier}`);
      if (name && (packages.has(name) || isBuiltin(specifier))) return [name];
    }
    const key = `${folder}\n${posix.extname(file)}\n${specifier}`;
    const targets = resolved.get(key) ?? port.importsOf(file).get(specifier);
    if (targets) resolved.set(key, targets);
    return targets ?? [];
  };
  const importers = new Map<string, [string, string][]>();
  for (const [file, names] of specifiers) {
    for (const specifier of names) {
      for (const target of targetsOf(file, specifier)) {
        const list = importers.get(target) ?? [];
        list.push([file, specifier]);
        importers.set(target, list);
      }
    }
  }
  return importers;
}
