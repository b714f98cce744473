import type { Port, SourceFile, SyntaxNode } from "../../compiler/port.js";
import { hasModifier, isAmbient } from "../facts.js";
import { isUncheckedDeclaration } from "../unchecked.js";
import { reachedFromExports } from "./reach.js";
import { bare, declarationsIn, descendants, heldBy, isClass, isFunction, isHidden, isKind } from "./syntax.js";

/** Which functions of a file are to check their calls. */
export interface Wanted {
  tags: boolean;
  exports: boolean;
  /** They are to report their violations, which are told apart by the type that declares a member. */
  reports: boolean;
}

export interface Target {
  /** A function with a body. */
  node: SyntaxNode;
  /** The declaration that names it: itself, a variable or a property. */
  holder: SyntaxNode;
  isTagged: boolean;
}

interface Found {
  targets: Target[];
  misplaced: { node: SyntaxNode; reason: string }[];
}

const TAG = "@checked";

export function findChecked(port: Port, source: SourceFile, wanted?: Wanted): Found {
  const targets = new Map<SyntaxNode, Target>();
  const misplaced: Found["misplaced"] = [];
  const take = (declaration: SyntaxNode, isTagged: boolean): void => {
    for (const target of targetsOf(port, declaration)) targets.set(target.node, { ...target, isTagged });
  };
  // What the compiler infers for JavaScript's parameters is nobody's promise.
  if (wanted?.exports && /\.[cm]?tsx?$/.test(source.fileName)) {
    for (const declaration of reachedFromExports(port, source)) take(declaration, false);
  }
  for (const [node, isDeliberate] of wanted?.tags ? taggedNodes(port, source) : []) {
    for (const declaration of declarationsIn(node)) {
      const reason = obstacleTo(port, declaration);
      if (!reason) take(declaration, true);
      else if (isDeliberate) misplaced.push({ node: declaration, reason });
    }
  }
  return { targets: [...targets.values()].sort((a, b) => a.node.pos - b.node.pos), misplaced };
}

/** The outermost node after each tag, and whether the tag starts its line, which a mention in prose does not. */
function taggedNodes(port: Port, source: SourceFile): Map<SyntaxNode, boolean> {
  const { text } = source;
  const places = [...text.matchAll(new RegExp(`(?<=[\\s*])${TAG}(?![\\w-])`, "g"))].map(({ index }) => index);
  const left = new Set(places);
  const tagged = new Map<SyntaxNode, boolean>();
  const holdsTag = ({ pos, end }: SyntaxNode): boolean => places.some((at) => pos <= at && at < end);
  for (const node of descendants(source, holdsTag).slice(1).filter(holdsTag)) {
    if (isKind(port, node, "JsxText")) continue;
    const starts = [node.pos, ...[...(node.modifiers ?? [])].map(({ end }) => end)];
    for (const { start, end } of starts.flatMap((at) => port.commentsAt(text, at))) {
      const at = [...left].find((each) => start < each && each < end);
      if (at === undefined || !text.startsWith("/**", start)) continue;
      left.delete(at);
      tagged.set(node, /(^\/|[\n\r])[\s*]*$/.test(text.slice(start, at)));
    }
  }
  return tagged;
}

/** The overloads of a function and its implementation, or else the declaration alone. */
export function overloadsOf(port: Port, node: SyntaxNode): SyntaxNode[] {
  if (!isKind(port, node, "FunctionDeclaration", "MethodDeclaration", "Constructor")) return [node];
  const identity = (each: SyntaxNode): string =>
    `${hasModifier(each, port.enums.SyntaxKind.StaticKeyword)} ${nameOf(each)}`;
  const siblings = [...(node.parent?.statements ?? node.parent?.members ?? [node])];
  return siblings.filter((each) => each.kind === node.kind && identity(each) === identity(node));
}

export function nameOf({ name }: SyntaxNode): string | undefined {
  return name && (name.text ?? name.getSourceFile().text.slice(name.getStart(), name.end));
}

/** The function or class that a declaration is, or holds. */
function valueOf(port: Port, declaration: SyntaxNode): SyntaxNode | undefined {
  const value = bare(port, heldBy(port, declaration) ?? declaration);
  if (isClass(port, value)) return value;
  return isFunction(port, value) ? overloadsOf(port, value).find(({ body }) => body) : undefined;
}

function targetsOf(port: Port, holder: SyntaxNode): Omit<Target, "isTagged">[] {
  const node = valueOf(port, holder);
  if (!node || isAmbient(port, node)) return [];
  if (overloadsOf(port, holder).some((each) => isUncheckedDeclaration(port, each))) return [];
  if (!isClass(port, node)) return [{ node, holder }];
  return [...(node.members ?? [])]
    .filter((member) => !isHidden(port, member) && !isKind(port, member, "GetAccessor"))
    .flatMap((member) => targetsOf(port, member));
}

function obstacleTo(port: Port, node: SyntaxNode): string | undefined {
  if (isAmbient(port, node) || (isFunction(port, node) && !valueOf(port, node)))
    return "an ambient or abstract declaration has no code to put checks in. Tag the implementation, or use enforce<T>(value).";
  if (!valueOf(port, node))
    return "this is no function, class or method. Move the tag to one, or check a value with coerce<T>(value) or enforce<T>(value).";
  if (isHidden(port, node)) return "only public members are checked. Make this one public, or remove the tag.";
  if (!node.getSourceFile().externalModuleIndicator)
    return "this file is a script, and so cannot import the checks. Add `export {}` to make it a module.";
  return undefined;
}
