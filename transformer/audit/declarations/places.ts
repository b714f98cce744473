import type { CompilerSymbol, Port, SourceFile, SyntaxNode } from "../../compiler/port.js";
import type { Location } from "../types.js";

const lineStarts = new WeakMap<SourceFile, number[]>();

export function locateNode(node: SyntaxNode): Location {
  const file = node.getSourceFile();
  const starts = lineStarts.get(file) ?? [0, ...[...file.text.matchAll(/\r\n?|\n/g)].map((end) => end.index + 1)];
  lineStarts.set(file, starts);
  const start = node.parent ? node.getStart() : 0;
  return `${file.fileName}:${starts.findLastIndex((each) => each <= start) + 1}`;
}

/** Where a value is declared, through any re-exports. An interface of the same name is not the value. */
export function locateSymbol(port: Port, symbol: CompilerSymbol): Location | undefined {
  const { SymbolFlags, SyntaxKind } = port.enums;
  const target = (symbol.flags & SymbolFlags.Alias && port.aliasedSymbol(symbol)) || symbol;
  const declarations = port.declarations(target);
  const values = [SyntaxKind.ClassDeclaration, SyntaxKind.FunctionDeclaration, SyntaxKind.VariableDeclaration];
  const node = (declarations.find(({ kind }) => values.includes(kind)) ?? declarations[0])?.node();
  return node && locateNode(node);
}
