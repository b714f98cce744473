import type { Port, SourceFile, SyntaxNode } from "../compiler/port.js";

export const PACKAGE = "quacks";

/** By entry point, the functions that compiled code can call in a form that brings only what its type needs. */
const DIRECT: Record<string, readonly string[] | undefined> = {
  quacks: ["coerce", "tryCoerce", "enforce", "quacksLike", "explain"],
  "quacks/schema": ["schema"],
};

/** A call that is sure to reach one of the functions in `DIRECT`. */
export interface DirectCall {
  /** As the package exports it. */
  name: string;
  callee: SyntaxNode;
  /** The names of the options that it passes, unless its syntax does not tell. */
  options: string[] | undefined;
}

/** Tells such calls by the syntax of one file. */
export function directCalls(port: Port, source: SourceFile): (call: SyntaxNode) => DirectCall | undefined {
  const { CallExpression, ImportDeclaration, Identifier, PropertyAccessExpression, ObjectLiteralExpression } =
    port.enums.SyntaxKind;
  const statements = [...(source.statements ?? [])];
  const imports = statements.filter(
    ({ kind, moduleSpecifier }) => kind === ImportDeclaration && Object.hasOwn(DIRECT, moduleSpecifier?.text ?? ""),
  );

  const namesIn = new Map<SyntaxNode, Set<string | undefined>>();
  /** Whether anything near a call, even a key of an object, has a name that could hide the import. */
  const mayBeHidden = (call: SyntaxNode, name: string): boolean => {
    const statement = statements.find(({ end }) => end >= call.end) ?? source;
    let names = namesIn.get(statement);
    if (!names) {
      namesIn.set(statement, (names = new Set()));
      const pending = [statement];
      for (let node; (node = pending.pop());) {
        if (node.kind !== PropertyAccessExpression) names.add(node.name?.text);
        node.forEachChild((child) => void pending.push(child));
      }
    }
    return names.has(name);
  };

  const optionsIn = (options: SyntaxNode | undefined): string[] | undefined => {
    if (!options) return [];
    const names = [...(options.properties ?? [])].map(({ name }) => name?.text);
    return options.kind === ObjectLiteralExpression && names.every((name) => name !== undefined) ? names : undefined;
  };

  return (call) => {
    const callee = call.expression;
    if (call.kind !== CallExpression || !callee) return undefined;
    const member = callee.kind === PropertyAccessExpression ? callee.name : undefined;
    const { kind, text: local = "" } = (member && callee.expression) ?? callee;
    // Replacing a callee that spans lines would move those below it.
    if (kind !== Identifier || /[\n\r]/.test(source.text.slice(callee.getStart(), callee.end))) return undefined;
    for (const imported of imports) {
      const bindings = imported.importClause?.namedBindings;
      const specifier = [...(bindings?.elements ?? [])].find(({ name }) => name?.text === local);
      const exported = member ? bindings?.name?.text === local && member : (specifier?.propertyName ?? specifier?.name);
      const name = (exported && exported.text) || "";
      if (DIRECT[imported.moduleSpecifier?.text ?? ""]?.includes(name) && !mayBeHidden(call, local))
        return { name, callee, options: optionsIn(call.arguments?.[name === "schema" ? 0 : 1]) };
    }
    return undefined;
  };
}
