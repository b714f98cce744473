import type { CompilerType, Port, SyntaxNode } from "../../compiler/port.js";
import { isLibraryFile } from "../packages.js";
import {
  constructorsNamedBy,
  declarationNamedBy,
  defaultsUsedBy,
  descendants,
  membersNamedBy,
  passedOnBy,
  perNode,
} from "./syntax.js";
import { tagsOf } from "./tags.js";
import type { Tags } from "./tags.js";
import { isDeclaration } from "./comments.js";

// To the checker `Port` is just `number`, so a type is read side by side with the syntax that it was written in.

/** The arguments of type parameters, by their declarations. */
export type Bindings = ReadonlyMap<SyntaxNode, Written>;

export interface Written {
  node: SyntaxNode;
  bindings: Bindings;
  /** The node is a signature, and stands for the tuple of its parameters. */
  isParameters?: true;
}

/** One arm of a type as it was written, with its aliases followed. An intersection has several forms. */
export interface Alternative {
  forms: Written[];
  tags: Tags[];
  /** Of a member that was looked up and has no forms: its type, which says what arms it stands for. */
  types?: CompilerType[];
  /** An alias with constraints went into something that only the checker can work out. */
  isLost?: boolean;
  /** The references that led here and depend on no type parameter. They tell `List<A>` from `List<B>`. */
  uses?: SyntaxNode[];
}

export const UNBOUND: Bindings = new Map();

/** How deep arguments may be built from arguments. A type that expands for ever ends here. */
const DEEPEST = 6;

function depthOf({ bindings }: Written): number {
  return 1 + Math.max(0, ...[...bindings.values()].map(depthOf));
}

/** Pairs type parameters with what was written for them, or else with their defaults. */
export function bind(port: Port, declaration: SyntaxNode, use: Written): Bindings {
  const bindings = new Map(use.bindings.size && isNested(declaration) ? use.bindings : []);
  declaration.typeParameters?.forEach((parameter, index) => {
    const given = use.node.typeArguments?.[index];
    const node = given ?? parameter.default ?? parameter.defaultType;
    if (!node) return;
    const outer = given ? use.bindings : new Map(bindings);
    const named = declarationNamedBy(port, node);
    const used = [...outer].filter(([each]) => reachOf(port, node).parameters.has(each));
    const argument = (named && !tagsOf(port, node).length ? outer.get(named) : undefined) ?? {
      node,
      bindings: new Map(used),
    };
    if (depthOf(argument) <= DEEPEST) bindings.set(parameter, argument);
  });
  return bindings;
}

/** Whether a declaration can see the type parameters of another. */
function isNested({ parent }: SyntaxNode): boolean {
  return !!parent && (!!parent.typeParameters || isNested(parent));
}

/** A mapped type whose members have another type's declarations, with tags that must not be taken for theirs. */
function retypes(port: Port, node: SyntaxNode): boolean {
  return (
    node.kind === port.enums.SyntaxKind.MappedType && !!node.typeParameter?.constraint?.type && !passedOnBy(port, node)
  );
}

/** A `T[K]` of the project's, whose member is known only once its type parameters are. */
function looksUp(port: Port, node: SyntaxNode): boolean {
  if (!node.indexType || isLibraryFile(port, node.getSourceFile().fileName)) return false;
  const isMapping = declarationNamedBy(port, node.indexType)?.parent?.kind === port.enums.SyntaxKind.MappedType;
  return !isMapping && !membersNamedBy(port, node).length;
}

/** What a node itself names: declarations to follow, and type parameters. */
const namesIn = perNode((port, root) => {
  const { Parameter, TypeParameter } = port.enums.SyntaxKind;
  const nodes = descendants(root);
  const named = nodes.flatMap((node) => declarationNamedBy(port, node) ?? []);
  const members = nodes.flatMap((node) => membersNamedBy(port, node)).flatMap((member) => port.declarations(member));
  return {
    declarations: [
      ...named.filter(({ kind }) => kind !== TypeParameter),
      ...members.flatMap((each) => each.node() ?? []),
      ...nodes.flatMap((node) => constructorsNamedBy(port, node)),
    ],
    defaults: nodes.flatMap((node) => defaultsUsedBy(port, node)),
    parameters: new Set(named.filter(({ kind }) => kind === TypeParameter)),
    // A property's tags are found through its symbol, and need no syntax.
    isTagged: nodes.some(
      (node) => (node.kind === Parameter || !isDeclaration(port, node)) && tagsOf(port, node).length,
    ),
    isIndirect: nodes.some((node) => retypes(port, node) || looksUp(port, node)),
  };
});

const reachOf = perNode((port, root) => {
  const { parameters } = namesIn(port, root);
  const nodes = new Set([root]);
  let isIndirect = false;
  for (const node of nodes) {
    const names = namesIn(port, node);
    isIndirect ||= names.isIndirect;
    if (names.isTagged) return { parameters, isTagged: true, isIndirect };
    for (const each of names.defaults) nodes.add(each);
    for (const declaration of names.declarations) {
      for (const part of [declaration, ...(declaration.parameters ?? [])]) {
        if (tagsOf(port, part).length) return { parameters, isTagged: true, isIndirect };
        if (part.type) nodes.add(part.type);
      }
    }
  }
  return { parameters, isTagged: false, isIndirect };
});

function reaches(port: Port, { node, bindings }: Written, what: "isTagged" | "isIndirect"): boolean {
  const reach = reachOf(port, node);
  return reach[what] || [...bindings].some(([key, each]) => reach.parameters.has(key) && reaches(port, each, what));
}

/** Whether the syntax names an alias with constraints. */
export function isConstrained(port: Port, written: Written): boolean {
  return reaches(port, written, "isTagged");
}

/** Whether the syntax may say anything that the checker's type does not. */
export function mayAddConstraints(port: Port, written: Written): boolean {
  return isConstrained(port, written) || reaches(port, written, "isIndirect");
}

const ids = new WeakMap<SyntaxNode | CompilerType, number>();
let lastId = 0;

export function idOf(part: SyntaxNode | CompilerType): number {
  const id = ids.get(part) ?? ++lastId;
  ids.set(part, id);
  return id;
}

/** Equal for the same syntax with the same arguments. */
export function keyOfWritten({ node, bindings, isParameters }: Written): string {
  return `${idOf(node)}${isParameters ? "()" : ""}<${[...bindings.values()].map(keyOfWritten).join()}>`;
}
