import type { CompilerSymbol, CompilerType, Port } from "../../compiler/port.js";
import { hasModifier } from "../../read/facts.js";
import { publicMembers } from "../../read/symbols.js";
import { cachedPerPort } from "../../compiler/memo.js";

export function isNamespace(port: Port, type: CompilerType): boolean {
  const isValue = port.objectFlags(type) & port.enums.ObjectFlags.Anonymous;
  return !!(isValue && (port.symbolOf(type)?.flags ?? 0) & port.enums.SymbolFlags.ValueModule);
}

/** The members that a user can reach as values. What `export type *` passes on is listed, but cannot be looked up. */
export const valueMembers = cachedPerPort((port: Port, type: CompilerType): CompilerSymbol[] => {
  const members = publicMembers(port, type);
  return isNamespace(port, type) ? members.filter(({ name }) => port.property(type, name)) : members;
});

/** A declaration file with no `export {}` exports even what it does not mark, which its author seldom means. */
export const isExportedByAccident = cachedPerPort((port: Port, symbol: CompilerSymbol): boolean => {
  const { SyntaxKind, SymbolFlags } = port.enums;
  if (symbol.flags & SymbolFlags.Alias) return false;
  const declarations = port.declarations(symbol);
  return (
    declarations.length > 0 &&
    declarations.every((declaration) => {
      const node = declaration.node();
      const statement = declaration.kind === SyntaxKind.VariableDeclaration ? node?.parent?.parent : node;
      const file = statement?.parent;
      return (
        !file?.parent &&
        !!statement?.getSourceFile().externalModuleIndicator &&
        hasModifier(statement, SyntaxKind.DeclareKeyword) &&
        !hasModifier(statement, SyntaxKind.ExportKeyword)
      );
    })
  );
});
