import type { CompilerSymbol, Port, SyntaxNode } from "../compiler/port.js";

// Tags are read from the text, because `tsc` does not parse the JSDoc of TypeScript files.

/** The JSDoc comments before a declaration, and among its decorators and modifiers. */
export function commentsOf(port: Port, node: SyntaxNode): { start: number; end: number }[] {
  const { text } = node.getSourceFile();
  const { VariableDeclaration } = port.enums.SyntaxKind;
  // The comment of `const Cat = class {}` belongs to the statement.
  const statement = [node, node.parent].find((each) => each?.kind === VariableDeclaration)?.parent?.parent;
  const starts = [node.pos, ...(node.modifiers ?? []).map(({ end }) => end), ...(statement ? [statement.pos] : [])];
  return starts.flatMap((at) => port.commentsAt(text, at)).filter(({ start }) => text.startsWith("/**", start));
}

export function isTagged(port: Port, node: SyntaxNode, tag: string): boolean {
  const { text } = node.getSourceFile();
  return commentsOf(port, node).some(({ start, end }) =>
    new RegExp(`[\\s*]@${tag}(?![\\w-])`).test(text.slice(start, end)),
  );
}

export function hasTag(port: Port, symbol: CompilerSymbol, tag: string): boolean {
  return port.declarations(symbol).some((declaration) => {
    const node = port.mentions(declaration.file, `@${tag}`) && declaration.node();
    return node && isTagged(port, node, tag);
  });
}
