import { isBuiltin } from "node:module";
import { posix } from "node:path";
import type { Port } from "../../compiler/port.js";
import { readSource } from "../../compiler/text.js";
import { isLibraryFile, packageOf } from "../../read/packages.js";
import { BRAND } from "../../read/scope.js";
import { isDeclarationFile, readableFiles } from "../../project/files.js";
import type { Project } from "../../project/tsconfig.js";
import { planFile } from "../../rewrite/plan.js";
import type { Plan } from "../../rewrite/plan.js";

/** A file's path as a relative import may spell it. */
function stemOf(path: string): string {
  return path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "").replace(/\/index$|\/$/, "");
}

/**
 * Plans the files of a program that can hold a call site, a signed class or a checked function. Fetching a syntax tree
 * costs about as much as compiling it, so the others are ruled out by their text: a function that
 * takes a `Shape` can reach a file only along imports, from a file that declares the brand.
 */
export function planProgram(port: Port, { config, options }: Project, alsoPlanned: ReadonlySet<string>): Plan[] {
  const texts = new Map(readableFiles(port).map((file) => [file, readSource(file) ?? ""]));
  const importers = findImporters(port, texts, !config.options.moduleSuffixes && !config.options.rootDirs);
  const plans = new Map<string, Plan | undefined>();
  const plan = (file: string): Plan | undefined => {
    if (!plans.has(file)) {
      const source =
        isDeclarationFile(file) || file.endsWith(".json") || isLibraryFile(port, file)
          ? undefined
          : port.sourceFile(file);
      plans.set(file, source && planFile(port, source, options));
    }
    return plans.get(file);
  };

  const carriers = new Set(
    [...texts]
      .filter(([, text]) => ['"', "'", "`"].some((quote) => text.includes(quote + BRAND + quote)))
      .map(([file]) => file),
  );
  for (const carrier of carriers) {
    plan(carrier);
    if (port.declaresGlobals(carrier, texts.get(carrier) ?? "")) for (const file of texts.keys()) plan(file);
    for (const [file, specifier] of [
      ...(importers.get(carrier) ?? []),
      ...(importers.get(packageOf(carrier) ?? "") ?? []),
    ]) {
      if (!carriers.has(file) && !onlyCalls(port, specifier, plan(file))) carriers.add(file);
    }
  }
  for (const [file, text] of texts)
    if (
      options.signs(file) ||
      options.checks(file) ||
      text.includes("@signed") ||
      text.includes("@checked") ||
      alsoPlanned.has(file)
    )
      plan(file);
  return [...texts.keys()].flatMap((file) => plans.get(file) ?? []);
}

/** Whether a file does nothing with an import but call this package's functions, and so cannot pass it on. */
function onlyCalls(port: Port, specifier: string, plan: Plan | undefined): boolean {
  if (!plan) return false;
  const { source, calls } = plan;
  const imports = [...(source.statements ?? [])].filter(
    (each) => each.kind === port.enums.SyntaxKind.ImportDeclaration && each.moduleSpecifier?.text === specifier,
  );
  const isByName = imports.every(({ importClause }) => !importClause?.name && importClause?.namedBindings?.elements);
  const rest = imports.reduceRight((text, { pos, end }) => text.slice(0, pos) + text.slice(end), source.text);
  if (!isByName || port.specifiersIn(rest).has(specifier) || rest.includes("\\u")) return false;
  // A name in a comment or a longer word is counted too, which only costs time.
  const callees = calls.filter(({ isOwn }) => isOwn).map(({ node }) => node.expression?.text);
  return imports
    .flatMap(({ importClause }) => [...(importClause?.namedBindings?.elements ?? [])])
    .every(
      ({ name }) =>
        name?.text && rest.split(name.text).length - 1 === callees.filter((each) => each === name.text).length,
    );
}

/** For each file, and each package's name, who imports it and by what specifier. */
function findImporters(
  port: Port,
  texts: Map<string, string>,
  hasPlainPaths: boolean,
): Map<string, [file: string, specifier: string][]> {
  const byStem = new Map<string, string[]>();
  for (const file of texts.keys()) byStem.set(stemOf(file), [...(byStem.get(stemOf(file)) ?? []), file]);
  const packages = new Set([...texts.keys()].map(packageOf));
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
  for (const [file, text] of texts) {
    for (const specifier of file.endsWith(".json") ? [] : port.specifiersIn(text)) {
      for (const target of targetsOf(file, specifier)) {
        const list = importers.get(target) ?? [];
        list.push([file, specifier]);
        importers.set(target, list);
      }
    }
  }
  return importers;
}
