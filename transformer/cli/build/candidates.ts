import type { Port } from "../../compiler/port.js";
import { readAhead } from "../../read/ahead.js";
import { isLibraryFile, packageOf } from "../../read/packages.js";
import { BRAND } from "../../read/scope.js";
import { isDeclarationFile } from "../../project/files.js";
import type { Project } from "../../project/tsconfig.js";
import { planFile } from "../../rewrite/plan.js";
import type { Plan } from "../../rewrite/plan.js";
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
  const { texts, importers, settled, deadEnds } = survey;
  const plans = new Map<string, Plan | undefined>();
  const planAll = (files: Iterable<string>): void => {
    const open = [...new Set(files)].filter((file) => !plans.has(file) && !settled.has(file));
    for (const file of open) plans.set(file, undefined);
    const sources = open
      .filter((file) => !isDeclarationFile(file) && !file.endsWith(".json") && !isLibraryFile(port, file))
      .flatMap((file) => port.sourceFile(file) ?? []);
    readAhead(port, sources);
    for (const source of sources) plans.set(source.fileName, planFile(port, source, options));
  };

  const carriers = new Set(
    [...texts]
      .filter(
        ([, text]) => text.includes(BRAND) && ['"', "'", "`"].some((quote) => text.includes(quote + BRAND + quote)),
      )
      .map(([file]) => file),
  );
  for (const carrier of carriers) {
    if (port.declaresGlobals(carrier, texts.get(carrier) ?? "")) planAll(texts.keys());
    const users = [...(importers.get(carrier) ?? []), ...(importers.get(packageOf(carrier) ?? "") ?? [])];
    planAll([carrier, ...users.map(([file]) => file)]);
    for (const [file, specifier] of users) {
      if (carriers.has(file) || deadEnds.get(file)?.includes(specifier)) continue;
      if (onlyCalls(port, specifier, plans.get(file))) deadEnds.set(file, [...(deadEnds.get(file) ?? []), specifier]);
      else carriers.add(file);
    }
  }
  const isAskedFor = (file: string, text: string): boolean =>
    options.signs(file) || options.checks(file) || text.includes("@signed") || text.includes("@checked");
  planAll([...texts].flatMap(([file, text]) => (isAskedFor(file, text) || alsoPlanned.has(file) ? file : [])));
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
