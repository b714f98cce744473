import type { StoredKey } from "../../runtime/core/format.js";
import type { CompilerSymbol, CompilerType, Port } from "../compiler/port.js";
import { hasModifier, inDeclaredOrder, is, isLanguageSymbol, typeOf } from "./facts.js";
import { isInstalledSymbol } from "./packages.js";

/** The language's own. A library may declare more, such as `Symbol.observable`, that no engine has. */
const WELL_KNOWN =
  /^(asyncDispose|asyncIterator|dispose|hasInstance|isConcatSpreadable|iterator|match|matchAll|metadata|replace|search|species|split|toPrimitive|toStringTag|unscopables)$/;

/** The name in the escaped name of a symbol-keyed member. */
export function symbolKeyName(port: Port, member: CompilerSymbol): string | undefined {
  return /^__@([^@]*)/.exec(port.escapedName(member))?.[1];
}

/** A member's key, or `undefined` for a `unique symbol`, which emitted code has no way to name. */
export function keyOf(port: Port, member: CompilerSymbol): StoredKey | undefined {
  const name = symbolKeyName(port, member);
  if (name === undefined) return member.name;
  if (!WELL_KNOWN.test(name)) return undefined;
  const global = port.resolveValue("Symbol");
  const wellKnown = global && port.property(typeOf(port, global), name);
  const type = wellKnown && typeOf(port, wellKnown);
  return type && is(port, type, "UniqueESSymbol") && port.uniqueName(type) === port.escapedName(member)
    ? { symbol: name }
    : undefined;
}

function isHidden(port: Port, member: CompilerSymbol): boolean {
  const { SyntaxKind } = port.enums;
  const inClasses = [
    SyntaxKind.PropertyDeclaration,
    SyntaxKind.MethodDeclaration,
    SyntaxKind.GetAccessor,
    SyntaxKind.SetAccessor,
    SyntaxKind.Parameter,
  ];
  const [first] = port.declarations(member);
  return (
    port.escapedName(member).startsWith("__#") ||
    (!!first &&
      inClasses.includes(first.kind) &&
      hasModifier(first.node(), SyntaxKind.PrivateKeyword, SyntaxKind.ProtectedKeyword))
  );
}

export function hasHiddenMembers(port: Port, type: CompilerType): boolean {
  return port.properties(type).some((member) => isHidden(port, member));
}

/** The members that anyone may use, less those that every object or class has. */
export function publicMembers(port: Port, type: CompilerType): CompilerSymbol[] {
  const isUniversal = (member: CompilerSymbol): boolean =>
    member.name === "prototype"
      ? port.signatures(type, "construct").length > 0
      : member.name in Object.prototype &&
        isLanguageSymbol(port, member) &&
        // The syntax of a file as large as the DOM's is slow to fetch, and only this one declares `Object`.
        !!port.declarations(member)[0]?.file.endsWith("lib.es5.d.ts") &&
        port.declarations(member)[0]?.node()?.parent?.name?.text === "Object";
  return inDeclaredOrder(
    port,
    port.properties(type).filter((member) => !isHidden(port, member) && !isUniversal(member)),
  );
}

export function isSpeltAsMethod(port: Port, member: CompilerSymbol): boolean {
  const { MethodSignature, MethodDeclaration, FunctionDeclaration } = port.enums.SyntaxKind;
  return port
    .declarations(member)
    .some(({ kind }) => [MethodSignature, MethodDeclaration, FunctionDeclaration].includes(kind));
}

/** Libraries for RPC name a member `__RPC_STUB_BRAND` to carry a type for the compiler, and no value has it. */
export function isBrandName(port: Port, member: CompilerSymbol): boolean {
  return /^__.*BRAND$/.test(symbolKeyName(port, member) ?? member.name) && isInstalledSymbol(port, member);
}

/** Whether a member is declared for the compiler's sake, and need not be there when the program runs. */
export function isCompilerOnly(port: Port, member: CompilerSymbol, within: CompilerSymbol[] = []): boolean {
  const { Alias, ConstEnum, Value, ValueModule } = port.enums.SymbolFlags;
  // This is how declarations tell the types of `util.promisify` what it gives.
  if (member.name === "__promisify__") return true;
  // A mapped type such as `Pick` makes members of its own, so the symbol is taken from the type.
  const { EnumDeclaration, ModuleDeclaration, ExportSpecifier } = port.enums.SyntaxKind;
  const kinds = [EnumDeclaration, ModuleDeclaration, ExportSpecifier];
  if (!(member.flags & Alias) && !port.declarations(member).some(({ kind }) => kinds.includes(kind))) return false;
  const type = typeOf(port, member);
  const symbol = port.objectFlags(type) & port.enums.ObjectFlags.Anonymous ? port.symbolOf(type) : undefined;
  if (!symbol || within.includes(symbol)) return false;
  if (symbol.flags & ConstEnum) return true;
  const isNamespace = (symbol.flags & Value) === ValueModule && !symbol.name.startsWith('"');
  const inner = isNamespace ? port.properties(type) : [];
  return inner.length > 0 && inner.every((each) => isCompilerOnly(port, each, [...within, symbol]));
}
