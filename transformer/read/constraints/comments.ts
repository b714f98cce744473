// Finds the comments that belong to a declaration or to a written type, and the tags in a comment.

import type { Port, SyntaxNode } from "../../compiler/port.js";
import { commentsOf } from "../tags.js";

export interface Range {
  start: number;
  end: number;
}

/** A tag as it stands in a file. Its text ends with its line, its comment or the next tag. */
export interface WrittenTag extends Range {
  name: string;
  text: string;
}

/** Whether a node is a property, a parameter, an alias or another declaration whose comment is read with its type. */
export function isDeclaration(port: Port, { kind }: SyntaxNode): boolean {
  const kinds = port.enums.SyntaxKind;
  return [
    kinds.PropertySignature,
    kinds.PropertyDeclaration,
    kinds.PropertyAssignment,
    kinds.ShorthandPropertyAssignment,
    kinds.Parameter,
    kinds.TypeAliasDeclaration,
    kinds.GetAccessor,
    kinds.SetAccessor,
    kinds.MethodSignature,
    kinds.MethodDeclaration,
    kinds.VariableDeclaration,
  ].includes(kind);
}

export function isInterfaceOrClass(port: Port, { kind }: Pick<SyntaxNode, "kind">): boolean {
  return kind === port.enums.SyntaxKind.InterfaceDeclaration || kind === port.enums.SyntaxKind.ClassDeclaration;
}

/** The JSDoc comments whose tags are about a node. */
export function commentsAbout(port: Port, node: SyntaxNode): Range[] {
  const { text } = node.getSourceFile();
  if (isDeclaration(port, node) || isInterfaceOrClass(port, node))
    return commentsOf(port, node).filter((comment) => !trails(text, node.pos, comment));
  return positionsBefore(port, node).flatMap((position) =>
    port
      .commentsAt(text, position)
      .filter((comment) => text.startsWith("/**", comment.start) && !trails(text, position, comment)),
  );
}

/** Whether a comment ends the line of what came before, and so is not about what comes next. */
function trails(text: string, position: number, { start, end }: Range): boolean {
  if (start < position || position === 0 || "{([<=|:".includes(text.charAt(position - 1))) return false;
  const lineEnd = text.indexOf("\n", position);
  return lineEnd >= end && !text.slice(end, lineEnd).trim();
}

/** Where the comments of a written type may start. It has those of its index signature, mapped type or tuple member. */
function positionsBefore(port: Port, node: SyntaxNode): number[] {
  const kinds = port.enums.SyntaxKind;
  const { parent } = node;
  if (!parent || isSpread(port, node) || (isSpread(port, parent) && parent.kind !== kinds.Parameter)) return [];
  if (node.kind === kinds.NamedTupleMember || node.kind === kinds.OptionalType) return [];
  if (node.kind === kinds.UnionType && hasCommentedArms(port, node)) return [];
  const own = node.pos === parent.pos ? [] : [node.pos];
  if (parent.kind === kinds.UnionType) {
    const arms = [...(parent.types ?? [])];
    const previous = arms[arms.indexOf(node) - 1];
    return hasCommentedArms(port, parent) ? [previous?.end ?? parent.pos, ...own] : [];
  }
  if (parent.type !== node)
    return parent.kind === kinds.TupleType || parent.typeArguments?.includes(node) ? [node.pos] : [];
  if (parent.kind === kinds.MappedType) return [parent.getStart() + "{".length, ...own];
  const isMember = [kinds.IndexSignature, kinds.NamedTupleMember, kinds.OptionalType].includes(parent.kind);
  return isMember ? [parent.pos, ...own] : own;
}

/** Whether a tuple's member or a parameter is written with three dots. */
export function isSpread(port: Port, { kind, dotDotDotToken }: SyntaxNode): boolean {
  return kind === port.enums.SyntaxKind.RestType || !!dotDotDotToken;
}

/** Whether a comment before a union is about its first arm, and not about the whole. */
function hasCommentedArms(port: Port, union: SyntaxNode): boolean {
  const { text } = union.getSourceFile();
  const arms = [...(union.types ?? [])];
  const positions = [...arms.map(({ pos }) => pos), ...arms.slice(0, -1).map(({ end }) => end)];
  return positions.some((position) => position !== union.pos && port.commentsAt(text, position).length > 0);
}

const CODE_OR_TAG = /`[^`]*`|(?<=^|\s)@[a-z][\w-]*/gi;
const CODE_QUOTE_OR_TAG = /`[^`]*`|"[^"]*"|'[^']*'|(?<=\s)\/\/.*|(?<=^|\s)@[a-z][\w-]*/gi;
const TAG = /(?<=^|\s)@[a-z][\w-]*/gi;

/** The tags of a block comment. One that is quoted, in code or in an example, is only text. */
export function tagsIn(text: string, { start, end }: Range): WrittenTag[] {
  // A comment may close with more than one star, but a pattern may end with a star too.
  const body = text.slice(start + "/*".length, end - "*/".length).replace(/(?<=\s|[^\\]\$)\*+$/, "");
  const tags: WrittenTag[] = [];
  let isFenced = false;
  for (const { 0: whole, index } of body.matchAll(/.+/g)) {
    const line = whole.replace(/^\s*\**\s*/, "");
    const lineStart = start + "/*".length + index + whole.length - line.length;
    if (line.startsWith("```") && !line.includes("```", 3)) isFenced = !isFenced;
    if (isFenced || (tags.at(-1)?.name === "example" && !line.startsWith("@"))) continue;
    let open: WrittenTag | undefined;
    for (let at = 0; ;) {
      const finder =
        open?.name === "pattern" ? TAG : /^(example|default)/.test(open?.name ?? "") ? CODE_QUOTE_OR_TAG : CODE_OR_TAG;
      finder.lastIndex = at;
      const match = finder.exec(line);
      if (!match) break;
      at = finder.lastIndex;
      if (!match[0].startsWith("@")) continue;
      if (open) open.end = lineStart + match.index;
      open = { name: match[0].slice(1), text: "", start: lineStart + match.index, end: lineStart + line.length };
      tags.push(open);
    }
  }
  return tags.map((tag) => ({ ...tag, text: text.slice(tag.start + "@".length + tag.name.length, tag.end).trim() }));
}
