import type { CompilerSymbol, CompilerType, Port, SyntaxNode } from "../../compiler/port.js";
import { armsOf, is, isLanguageSymbol } from "../facts.js";

/** Keeps an answer for as long as the program lives. A node may outlive it, and then mean something else. */
export function perNode<Answer>(ask: (port: Port, node: SyntaxNode) => Answer): typeof ask {
  const programs = new WeakMap<Port, Map<SyntaxNode, { answer: Answer }>>();
  return (port, node) => {
    const answers = programs.get(port) ?? new Map<SyntaxNode, { answer: Answer }>();
    const known = answers.get(node) ?? { answer: ask(port, node) };
    programs.set(port, answers.set(node, known));
    return known.answer;
  };
}

/** What a type reference, a base type, an import type or `typeof` names, through imports. */
export const symbolNamedBy = perNode((port, node): CompilerSymbol | undefined => {
  const isBase = node.kind === port.enums.SyntaxKind.ExpressionWithTypeArguments;
  const name = isBase ? node.expression : (node.typeName ?? node.qualifier ?? node.exprName);
  const symbol = name && port.symbolAt(name.right ?? name.name ?? name);
  return symbol && symbol.flags & port.enums.SymbolFlags.Alias ? port.aliasedSymbol(symbol) : symbol;
});

/** The declaration that a node stands for: an alias, a type parameter, or the value that `typeof` names. */
export const declarationNamedBy = perNode((port, node): SyntaxNode | undefined => {
  const kinds = port.enums.SyntaxKind;
  const wanted = node.exprName
    ? [kinds.VariableDeclaration, kinds.Parameter, kinds.PropertySignature, kinds.FunctionDeclaration]
    : [kinds.TypeAliasDeclaration, kinds.TypeParameter];
  const symbol = symbolNamedBy(port, node);
  const declarations = symbol ? port.declarations(symbol) : [];
  return declarations.find(({ kind }) => wanted.includes(kind))?.node();
});

/** A node and all that is inside it. */
export function descendants(root: SyntaxNode): SyntaxNode[] {
  const nodes = [root];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes;
}

/** The `T[K]` by which a mapped type passes on the types of another's members. */
export const passedOnBy = perNode((port, mapped): SyntaxNode | undefined =>
  (mapped.type ? descendants(mapped.type) : []).find(
    ({ indexType }) => indexType && declarationNamedBy(port, indexType) === mapped.typeParameter,
  ),
);

/** The members that some literal keys name, in each arm of some types. */
export function membersOf(port: Port, owners: CompilerType[], keys: CompilerType[]): CompilerSymbol[] {
  const names = keys.flatMap((key) => armsOf(port, key)).filter((key) => is(port, key, "StringLiteral"));
  const objects = owners
    .flatMap((owner) => armsOf(port, owner))
    .filter((arm) => is(port, arm, "Object", "Intersection"));
  return objects.flatMap((arm) => names.flatMap((name) => port.property(arm, String(port.literalValue(name))) ?? []));
}

/** The members that `T["name"]` stands for. */
export const membersNamedBy = perNode((port, { objectType, indexType }): CompilerSymbol[] =>
  objectType && indexType ? membersOf(port, [typeAt(port, objectType)], [typeAt(port, indexType)]) : [],
);

export const typeAt = perNode((port, node) => port.typeAt(node));

/** The defaults of the type parameters that a reference gives no arguments for. */
export const defaultsUsedBy = perNode((port, node): SyntaxNode[] => {
  const symbol = symbolNamedBy(port, node);
  const declarations = symbol && !isLanguageSymbol(port, symbol) ? port.declarations(symbol) : [];
  return declarations
    .flatMap((declaration) => [...(declaration.node()?.typeParameters ?? [])].slice(node.typeArguments?.length))
    .flatMap((parameter) => parameter.default ?? parameter.defaultType ?? []);
});

/** What an interface or a class extends, as it is written. */
export function basesOf(port: Port, { heritageClauses = [] }: SyntaxNode): SyntaxNode[] {
  return [...heritageClauses]
    .filter(({ token }) => token === port.enums.SyntaxKind.ExtendsKeyword)
    .flatMap(({ types = [] }) => [...types]);
}

/** The constructors of the class that `typeof` names. */
export function constructorsNamedBy(port: Port, node: SyntaxNode): SyntaxNode[] {
  const symbol = node.exprName && symbolNamedBy(port, node);
  if (!symbol || !(symbol.flags & port.enums.SymbolFlags.Class)) return [];
  return port.signatures(typeAt(port, node), "construct").flatMap((signature) => port.declarationOf(signature) ?? []);
}
