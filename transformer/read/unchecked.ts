import { perPort } from "../compiler/memo.js";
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
  const owner = declaringName(port, member);
  return owner && `${owner}.${member.name?.text}`;
}

/** The name of the type that a member is declared in. */
export function declaringName(port: Port, member: SyntaxNode): string | undefined {
  // A parameter declares a member only in a constructor, and only if it has a modifier.
  const isParameter = isKind(port, member, "Parameter");
  let owner = isParameter ? member.modifiers && member.parent?.parent : member.parent;
  if (!owner?.members || !member.name?.text) return undefined;
  // An object type that has no name of its own goes by the alias, interface or class that it is written in.
  while (owner && !isClass(port, owner) && !isKind(port, owner, "InterfaceDeclaration", "TypeAliasDeclaration"))
    owner = owner.parent;
  return owner?.name?.text;
}

const MOST_SUGGESTED = 3;

/** A warning for each entry of the option that names no member anywhere in the program. */
export const warningsOfUnmatched = perPort((port): string[] =>
  port.unchecked.flatMap((entry) => {
    const words = entry.split(".");
    const near = entriesLike(port, entry, words);
    if (near.includes(entry)) return [];
    const candidates = near.length ? near : entriesLike(port, entry, words.slice(1));
    const meant = candidates.slice(0, MOST_SUGGESTED).map((each) => `"${each}"`);
    const advice = "Name the interface, class or alias that declares it.";
    return `"${entry}" in the option "unchecked" matches no member. ${advice}${meant.length ? ` Did you mean ${meant.join(" or ")}?` : ""}`;
  }),
);

/** The entries for the members that have the name in `entry`, in the files that mention all of `words`. */
function entriesLike(port: Port, entry: string, words: string[]): string[] {
  const files = port.fileNames().filter((file) => words.every((word) => port.mentions(file, word)));
  const nodes = files.flatMap((file) => port.sourceFile(file) ?? []).flatMap((source) => descendants(source));
  const members = nodes.filter(({ name }) => name?.text && entry.endsWith(`.${name.text}`));
  return [...new Set(members.flatMap((member) => entryFor(port, member) ?? []))];
}
