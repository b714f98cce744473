import { basename } from "node:path";
import type { CompilerSymbol, CompilerType, Declaration, Port, SyntaxNode } from "../compiler/port.js";
import { isLanguageFile, isLibraryFile, isOwnedFile } from "./packages.js";

// Small questions that are put together from the port's.

export type TypeFlag = keyof Port["enums"]["TypeFlags"];

export function is(port: Port, type: CompilerType, ...flags: TypeFlag[]): boolean {
  for (const flag of flags) if (type.flags & port.enums.TypeFlags[flag]) return true;
  return false;
}

export function typeOf(port: Port, symbol: CompilerSymbol): CompilerType {
  // One symbol, one type.
  return port.typesOf([symbol])[0] as CompilerType;
}

export function armsOf(port: Port, type: CompilerType): readonly CompilerType[] {
  return is(port, type, "Union") ? port.parts(type) : [type];
}

export function definedArms(port: Port, type: CompilerType): CompilerType[] {
  return armsOf(port, type).filter((arm) => !is(port, arm, "Undefined"));
}

export function isCallable(port: Port, type: CompilerType): boolean {
  return is(port, type, "Object", "Intersection") && port.signatures(type, "call").length > 0;
}

export function isOptional(port: Port, symbol: CompilerSymbol): boolean {
  return !!(symbol.flags & port.enums.SymbolFlags.Optional);
}

export function hasModifier(node: SyntaxNode | undefined, ...kinds: number[]): boolean {
  return !!node?.modifiers?.some((modifier) => kinds.includes(modifier.kind));
}

export function isAmbient(port: Port, node: SyntaxNode): boolean {
  for (let each: SyntaxNode | undefined = node; each; each = each.parent) {
    if (hasModifier(each, port.enums.SyntaxKind.DeclareKeyword)) return true;
  }
  return false;
}

/** A type that waits on a type parameter, so that the compiler has not resolved it. */
export function isDeferred(port: Port, type: CompilerType): boolean {
  if (is(port, type, "TypeParameter", "Index", "IndexedAccess", "Conditional", "Substitution")) return true;
  const keys = port.objectFlags(type) & port.enums.ObjectFlags.Mapped ? port.operands(type)[0] : undefined;
  const waits = (part: CompilerType): boolean =>
    is(port, part, "Union", "Intersection", "TemplateLiteral", "StringMapping")
      ? port.parts(part).some(waits)
      : isDeferred(port, part);
  return !!keys && waits(keys);
}

/** The arguments of a generic alias, or else of a generic class or interface. */
export function argumentsOf(port: Port, type: CompilerType): readonly CompilerType[] {
  return port.aliasOf(type) ? port.aliasArguments(type) : port.typeArguments(type);
}

/** The type parameters that a type is spelt with. Members are not looked into. */
export function parametersIn(port: Port, type: CompilerType): CompilerType[] {
  const parts = new Set([type]);
  for (const part of parts) {
    const isCompound = is(port, part, "Union", "Intersection", "TemplateLiteral", "StringMapping");
    for (const inner of [...(isCompound ? port.parts(part) : port.operands(part)), ...argumentsOf(port, part)])
      parts.add(inner);
  }
  return [...parts].filter((part) => is(port, part, "TypeParameter"));
}

/** Whether a symbol is a library's, and so not the project's nor of a package that `own` names. */
export function isLibrarySymbol(port: Port, symbol: CompilerSymbol | undefined): boolean {
  return (
    !!symbol && port.declarations(symbol).some(({ file }) => isLibraryFile(port, file) && !isOwnedFile(port, file))
  );
}

export function isLanguageSymbol(port: Port, symbol: CompilerSymbol | undefined): boolean {
  return !!symbol && port.declarations(symbol).some(({ file }) => isLanguageFile(port, file));
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The compilers list members in different orders. This one is the source's, and the same on all. */
export function inDeclaredOrder(port: Port, symbols: readonly CompilerSymbol[]): CompilerSymbol[] {
  const compare = (a: Declaration | undefined, b: Declaration | undefined): number => {
    if (!a || !b) return Number(!a) - Number(!b);
    if (a.file === b.file) return a.order - b.order;
    const [first, second] = [a.file.toLowerCase(), b.file.toLowerCase()];
    return compareText(basename(first), basename(second)) || compareText(first, second) || a.order - b.order;
  };
  return symbols
    .map((symbol) => ({ symbol, declaration: port.declarations(symbol).toSorted(compare)[0] }))
    .sort((a, b) => compare(a.declaration, b.declaration) || compareText(a.symbol.name, b.symbol.name))
    .map(({ symbol }) => symbol);
}
