import type { Port, SourceFile, SyntaxNode } from "../compiler/port.js";
import { nodesOf } from "../read/file.js";
import type { Plan } from "../rewrite/plan.js";

// Tells whether an import is contained in its file: the file only calls it, so its own importers cannot reach it.

/** The calls of what a file imports from a module, if it does nothing else with that. */
export function directCallsOnly(port: Port, source: SourceFile, specifier: string): SyntaxNode[] | undefined {
  const imports = [...(source.statements ?? [])].filter(
    (each) => each.kind === port.enums.SyntaxKind.ImportDeclaration && each.moduleSpecifier?.text === specifier,
  );
  const isByName = imports.every(({ importClause }) => !importClause?.name && importClause?.namedBindings?.elements);
  const rest = imports.reduceRight((text, { pos, end }) => text.slice(0, pos) + text.slice(end), source.text);
  if (!isByName || port.specifiersIn(rest).has(specifier) || rest.includes("\\u")) return undefined;
  const uses: SyntaxNode[] = [];
  for (const { name } of imports.flatMap(({ importClause }) => [...(importClause?.namedBindings?.elements ?? [])])) {
    const calls = nodesOf(port, source).calls.filter(({ expression }) => expression?.text === name?.text);
    // A name in a comment or a longer word is counted too, which only costs time.
    if (!name?.text || rest.split(name.text).length - 1 !== calls.length) return undefined;
    uses.push(...calls);
  }
  return uses;
}

/** Whether a file does nothing with an import but call this package's functions, and so cannot pass it on. */
export function isContainedImport(port: Port, { source, calls }: Plan, specifier: string): boolean {
  const own = new Set(calls.flatMap(({ node, isOwn }) => (isOwn ? [node] : [])));
  return !!directCallsOnly(port, source, specifier)?.every((call) => own.has(call));
}
