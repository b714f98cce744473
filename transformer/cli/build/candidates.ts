import { isBuiltin } from "node:module";
import { posix } from "node:path";
import type { Port } from "../../compiler/port.js";
import { readSource } from "../../compiler/text.js";
import { isLibraryFile } from "../../read/facts.js";
import { declaresGlobals, isDeclarationFile, readableFiles } from "../../project/files.js";
import { planFile } from "../../rewrite/plan.js";
import type { Options, Plan } from "../../rewrite/plan.js";

const SPECIFIER = /\b(?:from|import|require)(?:[\s(]|\/\*[^]*?\*\/|\/\/.*\n)*["'`]([^"'`\n]+)["'`]/g;
const NAMED_IMPORT = /^[ \t]*import\s+(?:type\s+)?\{([^}]*)\}\s*from\s*["']([^"'\n]+)["']/gm;

/** A file's path as a relative import may spell it. */
function stemOf(path: string): string {
  return path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "").replace(/\/index$|\/$/, "");
}

function packageOf(path: string): string | undefined {
  return /.*(?:^|\/)node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1];
}

/**
 * Plans the files of a program that can hold a call site or a signed class. Fetching a syntax tree
 * costs about as much as compiling it, so the others are ruled out by their text: a function that
 * takes a `Shape` can reach a file only along imports, from a file that declares the brand.
 */
export function planProgram(port: Port, options: Options, alsoPlanned: ReadonlySet<string>): Plan[] {
  const texts = new Map(readableFiles(port).map((file) => [file, readSource(file) ?? ""]));
  const importers = findImporters(port, texts);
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
    [...texts].filter(([, text]) => text.includes('"~quacks"') || text.includes("'~quacks'")).map(([file]) => file),
  );
  for (const carrier of carriers) {
    plan(carrier);
    if (declaresGlobals(texts.get(carrier) ?? "")) for (const file of texts.keys()) plan(file);
    for (const [file, specifier] of [
      ...(importers.get(carrier) ?? []),
      ...(importers.get(packageOf(carrier) ?? "") ?? []),
    ]) {
      if (!carriers.has(file) && !onlyCalls(texts.get(file) ?? "", specifier, plan(file))) carriers.add(file);
    }
  }
  for (const [file, text] of texts)
    if (options.signs(file) || text.includes("@signed") || alsoPlanned.has(file)) plan(file);
  return [...texts.keys()].flatMap((file) => plans.get(file) ?? []);
}

/** Whether a file does nothing with an import but call this package's functions, and so cannot pass it on. */
function onlyCalls(text: string, specifier: string, plan: Plan | undefined): boolean {
  const imports = [...text.matchAll(NAMED_IMPORT)].filter((match) => match[2] === specifier);
  if (!plan || imports.length !== [...text.matchAll(SPECIFIER)].filter((match) => match[1] === specifier).length)
    return false;
  const names = imports.flatMap((match) => match[1]?.match(/[\p{ID_Continue}$]+(?=\s*(,|$))/gu) ?? []);
  const rest = imports.reduce((remaining, [statement]) => remaining.replace(statement, ""), text);
  const words = rest.match(/[\p{ID_Continue}$]+/gu) ?? [];
  const callees = plan.calls.filter(({ isOwn }) => isOwn).map(({ node }) => node.expression?.text);
  const count = (list: (string | undefined)[], name: string): number => list.filter((each) => each === name).length;
  return (
    !imports.some((match) => match[1]?.includes("/")) &&
    names.every((name) => count(words, name) === count(callees, name))
  );
}

/** For each file, and each package's name, who imports it and by what specifier. */
function findImporters(port: Port, texts: Map<string, string>): Map<string, [file: string, specifier: string][]> {
  const byStem = new Map<string, string[]>();
  for (const file of texts.keys()) byStem.set(stemOf(file), [...(byStem.get(stemOf(file)) ?? []), file]);
  const packages = new Set([...texts.keys()].map(packageOf));
  const resolved = new Map<string, string[]>();
  const targetsOf = (file: string, specifier: string): string[] => {
    const folder = posix.dirname(file);
    const near = specifier.startsWith(".") ? byStem.get(stemOf(posix.join(folder, specifier))) : undefined;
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
    for (const specifier of new Set(
      file.endsWith(".json") ? [] : Array.from(text.matchAll(SPECIFIER), (match) => match[1] ?? ""),
    )) {
      for (const target of targetsOf(file, specifier)) {
        const list = importers.get(target) ?? [];
        list.push([file, specifier]);
        importers.set(target, list);
      }
    }
  }
  return importers;
}
