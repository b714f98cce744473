// Finds the JSDoc that a schema's shape keeps of a type or a member: its description and its annotations.

import type { Annotations, Documented, StoredNode } from "../../runtime/core/format.js";
import type { CompilerSymbol, CompilerType, Port, SyntaxNode } from "../compiler/port.js";
import { annotationsOf } from "./annotations.js";
import { is, isLanguageSymbol, isOptional } from "./facts.js";
import { parseJsDoc } from "./jsdoc.js";
import { isPlatformSymbol } from "./packages.js";
import { commentsOf } from "./tags.js";

const UNDOCUMENTED: Documented = { description: undefined, annotations: undefined };

/** What the JSDoc of an alias, an interface, a class or an enum says. */
export function describeType(port: Port, type: CompilerType): Documented {
  const { Class, Interface } = port.enums.SymbolFlags;
  const symbol = port.symbolOf(type);
  const isDeclared = symbol && (symbol.flags & (Class | Interface) || is(port, type, "EnumLiteral"));
  return merge([describeSymbol(port, port.aliasOf(type)), describeSymbol(port, isDeclared ? symbol : undefined)]);
}

/** A member's own JSDoc, and then that of the alias that it names: the compiler forgets an alias such as `Port`. */
export function describeMember(port: Port, member: CompilerSymbol, type: CompilerType): Documented {
  if (isLanguageSymbol(port, member)) return UNDOCUMENTED;
  const declaration = port.declarations(member)[0]?.node();
  const name = declaration?.type?.typeName;
  const named = name && port.symbolAt(name);
  const isImported = named && named.flags & port.enums.SymbolFlags.Alias;
  const inherited = describeSymbol(port, isImported ? port.aliasedSymbol(named) : named);
  const initial = inherited.annotations?.default;
  // An object type keeps its own JSDoc. Only its default is repeated, since a default is asked of the member.
  const ofObject = initial === undefined ? UNDOCUMENTED : { annotations: { default: initial } };
  const found = merge([describeSymbol(port, member), is(port, type, "Object") ? ofObject : inherited]);
  const declared = found.annotations?.default !== undefined && declaration?.name && port.symbolAt(declaration.name);
  // A patch made with `Partial` must not overwrite what it leaves out.
  return declared && isOptional(port, member) && !isOptional(port, declared) ? withoutDefault(found) : found;
}

function withoutDefault({ description, annotations }: Documented): Documented {
  const others = { ...annotations };
  delete others.default;
  return merge([{ description, annotations: others }]);
}

/** The node as a site that wants no descriptions reads it. */
export function undescribed(node: StoredNode): StoredNode {
  const bare = { ...node, ...UNDOCUMENTED };
  if (bare.kind !== "object") return bare;
  return { ...bare, members: bare.members.map((member) => ({ ...member, ...UNDOCUMENTED })) };
}

export function isDescribed(node: StoredNode): boolean {
  const places: Documented[] = [node, ...(node.kind === "object" ? node.members : [])];
  return places.some(({ description, annotations }) => description ?? annotations);
}

/** The description and each annotation come from the first source that has one. */
function merge(sources: Documented[]): Documented {
  const annotations = sources.reduce<Annotations>((found, source) => ({ ...source.annotations, ...found }), {});
  return {
    description: sources.find(({ description }) => description)?.description,
    annotations: Object.keys(annotations).length ? annotations : undefined,
  };
}

function describeSymbol(port: Port, symbol: CompilerSymbol | undefined): Documented {
  // What the language says of `Partial`, or Node of `URL`, is about no user's data.
  if (!symbol || isPlatformSymbol(port, symbol)) return UNDOCUMENTED;
  return merge(
    port.declarations(symbol).map((declaration) => {
      const node = port.mentions(declaration.file, "/**") && declaration.node();
      return node ? describeNode(port, node) : UNDOCUMENTED;
    }),
  );
}

function describeNode(port: Port, node: SyntaxNode): Documented {
  const nearest = commentsOf(port, node).at(-1);
  if (!nearest) return UNDOCUMENTED;
  const doc = parseJsDoc(node.getSourceFile().text.slice(nearest.start, nearest.end));
  const tagged = doc.tags.find(({ name, text }) => name === "description" && text);
  return { description: tagged?.text ?? doc.prose, annotations: annotationsOf(doc) };
}
