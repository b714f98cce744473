import type { CompilerSymbol, Port, SyntaxNode } from "../compiler/port.js";

// Tags are read from the text, because `tsc` does not parse the JSDoc of TypeScript files.

/** Whether a JSDoc comment before a declaration, or among its decorators and modifiers, has a tag. */
export function isTagged(port: Port, node: SyntaxNode, tag: string): boolean {
  const { text } = node.getSourceFile();
  const { VariableDeclaration } = port.enums.SyntaxKind;
  // The comment of `const Cat = class {}` belongs to the statement.
  const statement = [node, node.parent].find((each) => each?.kind === VariableDeclaration)?.parent?.parent;
  const starts = [node.pos, ...(node.modifiers ?? []).map(({ end }) => end), ...(statement ? [statement.pos] : [])];
  const comments = starts.flatMap((at) => port.commentsAt(text, at)).map(({ start, end }) => text.slice(start, end));
  return comments.some((comment) => comment.startsWith("/**") && new RegExp(`[\\s*]@${tag}(?![\\w-])`).test(comment));
}

export function hasTag(port: Port, symbol: CompilerSymbol, tag: string): boolean {
  return port.declarations(symbol).some((declaration) => {
    const node = port.mentions(declaration.file, `@${tag}`) && declaration.node();
    return node && isTagged(port, node, tag);
  });
}
