import type { StoredNode } from "../../runtime/core/format.js";
import type { CompilerSymbol, CompilerType, Port, SyntaxNode } from "../compiler/port.js";
import { is, isLanguageSymbol } from "./facts.js";
import { commentsOf } from "./tags.js";

/** What the JSDoc of an alias, an interface, a class or an enum says. */
export function describeType(port: Port, type: CompilerType): string | undefined {
  const { Class, Interface } = port.enums.SymbolFlags;
  const symbol = port.symbolOf(type);
  const isDeclared = symbol && (symbol.flags & (Class | Interface) || is(port, type, "EnumLiteral"));
  return describeSymbol(port, port.aliasOf(type)) ?? describeSymbol(port, isDeclared ? symbol : undefined);
}

/** A member's own JSDoc, or else that of the alias that it names: the compiler forgets an alias such as `Port`. */
export function describeMember(port: Port, member: CompilerSymbol, type: CompilerType): string | undefined {
  const own = describeSymbol(port, member);
  if (own || is(port, type, "Object") || isLanguageSymbol(port, member)) return own;
  const name = port.declarations(member)[0]?.node()?.type?.typeName;
  const named = name && port.symbolAt(name);
  return describeSymbol(port, named && named.flags & port.enums.SymbolFlags.Alias ? port.aliasedSymbol(named) : named);
}

/** The node as a site that wants no descriptions reads it. */
export function undescribed(node: StoredNode): StoredNode {
  const bare = { ...node, description: undefined };
  if (bare.kind !== "object") return bare;
  return { ...bare, members: bare.members.map((member) => ({ ...member, description: undefined })) };
}

export function isDescribed(node: StoredNode): boolean {
  return !!node.description || (node.kind === "object" && node.members.some(({ description }) => description));
}

function describeSymbol(port: Port, symbol: CompilerSymbol | undefined): string | undefined {
  // What the language says of `Partial` or `Record` is about no user's data.
  if (!symbol || isLanguageSymbol(port, symbol)) return undefined;
  for (const declaration of port.declarations(symbol)) {
    const node = port.mentions(declaration.file, "/**") && declaration.node();
    const description = node && describeNode(port, node);
    if (description) return description;
  }
  return undefined;
}

function describeNode(port: Port, node: SyntaxNode): string | undefined {
  const nearest = commentsOf(port, node).at(-1);
  return nearest && proseOf(node.getSourceFile().text.slice(nearest.start, nearest.end));
}

/** The text of a comment up to its first tag, without the margin. An `@` in code or in a word starts no tag. */
function proseOf(comment: string): string {
  const [first = "", ...others] = comment.slice("/**".length, -"*/".length).split(/\r\n?|\n/);
  const body = [first, ...others.map((line) => line.replace(/^\s*(\* ?)?/, ""))]
    .map((line) => line.trimEnd())
    .join("\n");
  const tag = [...body.matchAll(/```[^]*?```|`[^`\n]*`|(?<!\S)@(?=[a-zA-Z])/g)].find(([match]) => match === "@");
  return body.slice(0, tag?.index).trim();
}
