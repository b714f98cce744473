import type { Port, SourceFile, SyntaxNode } from "../../compiler/port.js";
import { hasModifier } from "../facts.js";

type Kind = keyof Port["enums"]["SyntaxKind"];

export function isKind(port: Port, node: SyntaxNode | undefined, ...kinds: Kind[]): boolean {
  return kinds.some((kind) => node?.kind === port.enums.SyntaxKind[kind]);
}

export function isClass(port: Port, node: SyntaxNode): boolean {
  return isKind(port, node, "ClassDeclaration", "ClassExpression");
}

export function isFunction(port: Port, node: SyntaxNode): boolean {
  return (
    isKind(port, node, "FunctionDeclaration", "FunctionExpression", "ArrowFunction") ||
    isKind(port, node, "MethodDeclaration", "Constructor", "GetAccessor", "SetAccessor")
  );
}

/** An expression without the parentheses and assertions around it. */
export function bare(port: Port, node: SyntaxNode): SyntaxNode {
  const isWrapped = isKind(port, node, "ParenthesizedExpression", "AsExpression", "SatisfiesExpression");
  return isWrapped && node.expression ? bare(port, node.expression) : node;
}

/** A node and all below it, in the order of the text. */
export function descendants(root: SyntaxNode, enters: (node: SyntaxNode) => boolean = () => true): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  // Long chains of operators nest deeper than the call stack allows.
  const pending = [root];
  for (let node; (node = pending.pop());) {
    found.push(node);
    const children: SyntaxNode[] = [];
    if (enters(node)) node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
  return found;
}

/** The nodes of a function's body, without those of the functions and classes in it. */
export function ownNodes(port: Port, body: SyntaxNode): SyntaxNode[] {
  return descendants(body, (node) => !isFunction(port, node) && !isClass(port, node));
}

/** The last of the directives, such as "use server", that have to stay first. */
export function lastDirective(port: Port, { statements = [] }: SyntaxNode): SyntaxNode | undefined {
  const count = [...statements].findIndex(
    (each) => !isKind(port, each, "ExpressionStatement") || !isKind(port, each.expression, "StringLiteral"),
  );
  return statements[(count < 0 ? statements.length : count) - 1];
}

/** After a file's directives and pragmas, and before its first statement and that statement's own comment. */
export function placeForImport(port: Port, source: SourceFile): number {
  const after = lastDirective(port, source)?.end ?? 0;
  const start = source.statements?.find(({ pos }) => pos >= after)?.getStart() ?? after;
  const comment = port.commentsAt(source.text, after).at(-1);
  if (!comment || /@jsx|@\w+-environment/.test(source.text.slice(comment.start, comment.end))) return start;
  const startsItsLine = /(^|\n)\s*$/.test(source.text.slice(0, comment.start));
  return startsItsLine && /^[ \t]*\r?\n?[ \t]*$/.test(source.text.slice(comment.end, start)) ? comment.start : start;
}

export function declarationsIn(statement: SyntaxNode): SyntaxNode[] {
  return [...(statement.declarationList?.declarations ?? [statement])];
}

/** The expression that a variable, a property or a default export is given. */
export function heldBy(port: Port, declaration: SyntaxNode): SyntaxNode | undefined {
  if (isKind(port, declaration, "ExportAssignment")) return declaration.expression;
  const holds = isKind(port, declaration, "VariableDeclaration", "PropertyDeclaration", "PropertyAssignment");
  return holds ? declaration.initializer : undefined;
}

/** Whether a member of a class is private or protected. */
export function isHidden(port: Port, member: SyntaxNode): boolean {
  const { PrivateKeyword, ProtectedKeyword } = port.enums.SyntaxKind;
  if (isKind(port, member, "Constructor")) return false;
  return hasModifier(member, PrivateKeyword, ProtectedKeyword) || isKind(port, member.name, "PrivateIdentifier");
}
