import type { Port, SourceFile, SyntaxNode } from "../compiler/port.js";
import { readAhead } from "../read/ahead.js";
import { PACKAGE } from "../read/direct.js";
import { isLibraryFile, packageOf } from "../read/packages.js";
import { BRAND } from "../read/scope.js";
import { isDeclarationFile } from "../project/files.js";
import type { Project } from "../project/tsconfig.js";
import { planFile } from "../rewrite/plan.js";
import type { Plan } from "../rewrite/plan.js";
import { isContainedImport, directCallsOnly } from "./contained-imports.js";
import type { Survey } from "./survey.js";

/**
 * Plans the files of a program that can hold a call site, a signed class or a checked function. Fetching a syntax tree
 * costs about as much as compiling it, so the others are ruled out by their text: a function that
 * takes a `Shape` can reach a file only along imports, from a file that declares the brand.
 */
export function planProgram(
  port: Port,
  { options }: Project,
  survey: Survey,
  alsoPlanned: ReadonlySet<string>,
): Plan[] {
  const { texts, importers, settled, containedImports } = survey;
  const plans = new Map<string, Plan>();
  const sourcesOf = (files: Iterable<string>): SourceFile[] =>
    [...new Set(files)]
      .filter((file) => !settled.has(file) && !isDeclarationFile(file) && !file.endsWith(".json"))
      .flatMap((file) => (isLibraryFile(port, file) ? [] : (port.sourceFile(file) ?? [])));
  const planWith = (asked: Port, sources: SourceFile[]): void => {
    readAhead(asked, sources);
    for (const source of sources) plans.set(source.fileName, planFile(asked, source, options));
  };
  const complete = new Set<string>();
  const planAll = (files: string[]): void => {
    planWith(port, sourcesOf(files.filter((file) => !complete.has(file) && complete.add(file))));
  };

  // To ask about every call of a file is to check its types. Most files only call what they import from this
  // package, and so have no sites but those calls. One that turns out to do more is planned again.
  const direct = new Set<SyntaxNode>();
  const narrowed: Port = { ...port, mayBeSite: (call) => direct.has(call) };
  const planDirect = (files: string[]): void => {
    const sources = sourcesOf(files.filter((file) => !plans.has(file))).filter((source) => {
      const uses = directCallsOnly(port, source, PACKAGE);
      for (const call of uses ?? []) direct.add(call);
      return uses;
    });
    planWith(narrowed, sources);
  };

  const shapeSources = new Set(
    [...texts]
      .filter(
        ([, text]) => text.includes(BRAND) && ['"', "'", "`"].some((quote) => text.includes(quote + BRAND + quote)),
      )
      .map(([file]) => file),
  );
  for (const shapeSource of shapeSources) {
    if (port.declaresGlobals(shapeSource, texts.get(shapeSource) ?? "")) planAll([...texts.keys()]);
    const users = [...(importers.get(shapeSource) ?? []), ...(importers.get(packageOf(shapeSource) ?? "") ?? [])];
    planDirect(users.flatMap(([file, specifier]) => (specifier === PACKAGE ? file : [])));
    const others = users.filter(([file, specifier]) => specifier !== PACKAGE || !plans.has(file));
    planAll([shapeSource, ...others.map(([file]) => file)]);
    for (const [file, specifier] of users) {
      if (shapeSources.has(file) || containedImports.get(file)?.includes(specifier)) continue;
      const plan = plans.get(file);
      if (plan && isContainedImport(port, plan, specifier))
        containedImports.set(file, [...(containedImports.get(file) ?? []), specifier]);
      else shapeSources.add(file);
    }
  }
  const isAskedFor = (file: string, text: string): boolean =>
    options.signs(file) || options.checks(file) || text.includes("@signed") || text.includes("@checked");
  planAll(
    [...texts].flatMap(([file, text]) =>
      !plans.has(file) && (isAskedFor(file, text) || alsoPlanned.has(file)) ? file : [],
    ),
  );
  return [...texts.keys()].flatMap((file) => plans.get(file) ?? []);
}
