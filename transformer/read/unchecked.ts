import type { CompilerSymbol, Port, SyntaxNode } from "../compiler/port.js";
import { descendants, isClass, isKind } from "./checked/syntax.js";
import { hasTag, isTagged } from "./tags.js";

// A member is left unchecked by the tag `@unchecked`, or by its name in the option `unchecked`.

export function isUncheckedMember(port: Port, member: CompilerSymbol): boolean {
  const mayBeNamed = port.unchecked.some((entry) => entry.endsWith(`.${member.name}`));
  const isNamed = mayBeNamed && port.declarations(member).some((declaration) => isListed(port, declaration.node()));
  return isNamed || hasTag(port, member, "unchecked");
}

export function isUncheckedDeclaration(port: Port, declaration: SyntaxNode): boolean {
  return isListed(port, declaration) || isTagged(port, declaration, "unchecked");
}

function isListed(port: Port, declaration: SyntaxNode | undefined): boolean {
  return !!declaration && port.unchecked.length > 0 && port.unchecked.includes(entryFor(port, declaration) ?? "");
}

/** How the option names a member's declaration: "Reply._data". */
function entryFor(port: Port, member: SyntaxNode): string | undefined {
  // A parameter declares a member only in a constructor, and only if it has a modifier.
  const isParameter = isKind(port, member, "Parameter");
  let owner = isParameter ? member.modifiers && member.parent?.parent : member.parent;
  if (!owner?.members || !member.name?.text) return undefined;
  // An object type that has no name of its own goes by the alias, interface or class that it is written in.
  while (owner && !isClass(port, owner) && !isKind(port, owner, "InterfaceDeclaration", "TypeAliasDeclaration"))
    owner = owner.parent;
  return owner?.name && `${owner.name.text}.${member.name.text}`;
}

const unmatched = new WeakMap<Port, string[]>();

/** The entries of the option that name no member anywhere in the program. */
export function findUnmatched(port: Port): string[] {
  const isDeclaredIn = (file: string, entry: string): boolean => {
    const source = entry.split(".").every((word) => port.mentions(file, word)) ? port.sourceFile(file) : undefined;
    return !!source && descendants(source).some((node) => node.name && entryFor(port, node) === entry);
  };
  const entries =
    unmatched.get(port) ??
    port.unchecked.filter((entry) => !port.fileNames().some((file) => isDeclaredIn(file, entry)));
  unmatched.set(port, entries);
  return entries;
}
