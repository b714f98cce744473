import type { Constraints } from "../../../runtime/core/format.js";
import type { CompilerSymbol, CompilerType, Port, SyntaxNode } from "../../compiler/port.js";
import { is, isLibrarySymbol } from "../facts.js";
import { isLanguageFile } from "../packages.js";
import { declarationNamedBy, membersNamedBy, membersOf, passedOnBy, symbolNamedBy, typeAt } from "./syntax.js";
import { tagsOf } from "./tags.js";
import { bind, isConstrained, mayAddConstraints, UNBOUND } from "./written.js";
import type { Bindings, Alternative, Written } from "./written.js";

// Follows the aliases in a written type to its alternatives, and gathers the constraint tags on each.

/** The compiler refuses circular aliases, but a file with errors is still read. */
export const DEEPEST = 50;

/** The arms of a written type. */
export function alternativesOf(port: Port, written: Written, depth = 0): Alternative[] {
  const kinds = port.enums.SyntaxKind;
  const { node, bindings } = written;
  const inner = (part: SyntaxNode, within = bindings): Alternative[] =>
    alternativesOf(port, { node: part, bindings: within }, depth + 1);
  const itself = (isLost = false): Alternative[] => [{ forms: [written], tags: [], isLost }];
  if (depth > DEEPEST) return itself();
  if (node.kind === kinds.UnionType) return [...(node.types ?? [])].flatMap((arm) => inner(arm));
  if (node.kind === kinds.IntersectionType) return allOf([...(node.types ?? [])].map((part) => inner(part)));
  if (node.type && (node.kind === kinds.ParenthesizedType || node.operator === kinds.ReadonlyKeyword))
    return inner(node.type);
  if (node.kind === kinds.ConditionalType) {
    // `Exclude` and `Extract` only drop arms.
    const [kept, other] = [node.trueType, node.falseType].filter((each) => each?.kind !== kinds.NeverKeyword);
    return kept &&
      !other &&
      !node.extendsType?.typeArguments &&
      !node.extendsType?.type &&
      isBound(port, kept, bindings)
      ? inner(kept)
      : itself(isConstrained(port, written));
  }
  if (node.objectType && node.indexType) {
    const [owners = [], keys = []] = [node.objectType, node.indexType].map((part) =>
      inner(part).flatMap((alternative) => alternative.forms),
    );
    return (
      lookUp(port, node, owners, keys, depth + 1) ??
      itself(isConstrained(port, written) || hasConstrainedMembers(port, owners))
    );
  }
  if (node.kind === kinds.TemplateLiteralType) return itself(isConstrained(port, written));
  const declaration = declarationNamedBy(port, node);
  if (!declaration) return itself();
  const argument = bindings.get(declaration);
  if (argument) return inner(argument.node, argument.bindings);
  if (!declaration.type || declaration.parameters) return itself();
  if (declaration.type.kind === kinds.IntrinsicKeyword) return itself(isConstrained(port, written));
  const alternatives = tagged(inner(declaration.type, bind(port, declaration, written)), tagsOf(port, declaration));
  return bindings.size
    ? alternatives
    : alternatives.map((alternative) => ({ ...alternative, uses: [node, ...(alternative.uses ?? [])] }));
}

/** Of `T["name"]` or `T[number]`, if its operands are known. */
function lookUp(
  port: Port,
  node: SyntaxNode,
  owners: Written[],
  keys: Written[],
  depth: number,
): Alternative[] | undefined {
  const typesOf = (forms: Written[]): CompilerType[] => forms.map((form) => typeAt(port, form.node));
  const named = membersNamedBy(port, node);
  const members = named.length ? named : membersOf(port, typesOf(owners), typesOf(keys));
  if (members.length) return members.flatMap((member) => alternativesOfMember(port, member, owners, depth));
  const items =
    node.indexType?.kind === port.enums.SyntaxKind.NumberKeyword ? owners.map((form) => partOf(port, form, 0)) : [];
  return items.length && items.every((item) => !!item)
    ? items.flatMap((item) => alternativesOf(port, item, depth))
    : undefined;
}

function hasConstrainedMembers(port: Port, owners: Written[]): boolean {
  return owners
    .map(({ node }) => typeAt(port, node))
    .flatMap((type) =>
      is(port, type, "Object") && !isLibrarySymbol(port, port.symbolOf(type)) ? port.properties(type) : [],
    )
    .flatMap((member) => port.declarations(member).flatMap((declaration) => declaration.node() ?? []))
    .some(
      (node) => tagsOf(port, node).length || (node.type && isConstrained(port, { node: node.type, bindings: UNBOUND })),
    );
}

function isBound(port: Port, node: SyntaxNode, bindings: Bindings): boolean {
  const named = declarationNamedBy(port, node);
  return !!named && bindings.has(named);
}

function tagged(alternatives: Alternative[], tags: Constraints[]): Alternative[] {
  return alternatives.map((alternative) => ({ ...alternative, tags: [...alternative.tags, ...tags] }));
}

function allOf(parts: Alternative[][]): Alternative[] {
  const join = (a: Alternative, b: Alternative): Alternative => ({
    forms: [...a.forms, ...b.forms],
    tags: [...a.tags, ...b.tags],
    uses: [...(a.uses ?? []), ...(b.uses ?? [])],
    isLost: !!a.isLost || !!b.isLost,
  });
  return parts.reduce((all, part) => all.flatMap((a) => part.map((b) => join(a, b))), [{ forms: [], tags: [] }]);
}

/** As `alternativesOf`, but one empty alternative where the syntax has nothing to add. */
export function alternativesIfAny(port: Port, written: Written | undefined, depth = 0): Alternative[] {
  return written && mayAddConstraints(port, written) ? alternativesOf(port, written, depth) : [{ forms: [], tags: [] }];
}

/** Of a property or a parameter: its type as written, and its own tags. */
export function alternativesOfDeclaration(
  port: Port,
  declaration: SyntaxNode,
  bindings: Bindings,
  depth = 0,
): Alternative[] {
  const { GetAccessor, SetAccessor } = port.enums.SyntaxKind;
  const tags = tagsOf(port, declaration);
  if (declaration.parameters && declaration.kind !== GetAccessor && declaration.kind !== SetAccessor)
    return [{ forms: bindings.size ? [{ node: declaration, bindings }] : [], tags }];
  const parameter = declaration.parameters?.at(-1);
  if (parameter) return tagged(alternativesOfDeclaration(port, parameter, bindings, depth), tags);
  return tagged(alternativesIfAny(port, declaration.type && { node: declaration.type, bindings }, depth), tags);
}

/** An array's item, or a reference's argument. */
export function partOf(port: Port, { node, bindings }: Written, index: number): Written | undefined {
  const part = node.kind === port.enums.SyntaxKind.ArrayType ? node.elementType : node.typeArguments?.[index];
  return part && { node: part, bindings };
}

/** The interfaces, classes, object types and retyping mapped types that some forms take their members from. */
export function bodiesOf(port: Port, forms: Written[], name?: string, depth = 0): Written[] {
  const { InterfaceDeclaration, ClassDeclaration, MappedType, ExtendsKeyword } = port.enums.SyntaxKind;
  const follow = (node: SyntaxNode, bindings: Bindings): Written[] => {
    const found = alternativesOf(port, { node, bindings }, depth + 1).flatMap((alternative) => alternative.forms);
    return bodiesOf(port, found, name, depth + 1);
  };
  return (depth > DEEPEST ? [] : forms).flatMap((form) => {
    const { node, bindings } = form;
    if (node.kind === MappedType) {
      const source = passedOnBy(port, node)?.objectType;
      return source ? follow(source, bindings) : name === undefined || mayHave(port, form, name) ? form : [];
    }
    const symbol = symbolNamedBy(port, node);
    const declared = (symbol ? port.declarations(symbol) : [])
      .filter(({ kind }) => kind === InterfaceDeclaration || kind === ClassDeclaration)
      .flatMap((declaration) => declaration.node() ?? [])
      .map((declaration) => ({ node: declaration, bindings: bind(port, declaration, form) }));
    return (declared.length ? declared : [form]).flatMap((body) => {
      const clauses = [...(body.node.heritageClauses ?? [])].filter(({ token }) => token === ExtendsKeyword);
      return [body, ...clauses.flatMap(({ types = [] }) => [...types]).flatMap((base) => follow(base, body.bindings))];
    });
  });
}

/** Whether the keys of a mapped type, as far as they are known, include a name. */
function mayHave(port: Port, { node, bindings }: Written, name: string): boolean {
  const keys = node.typeParameter?.constraint;
  if (!keys || node.nameType) return true;
  return alternativesOf(port, { node: keys, bindings })
    .flatMap((alternative) => alternative.forms.map((form) => port.typeAt(form.node)))
    .flatMap((type) => (is(port, type, "Union") ? port.parts(type) : type))
    .some((key) =>
      is(port, key, "StringLiteral", "NumberLiteral")
        ? String(port.literalValue(key)) === name
        : !is(port, key, "String", "Number"),
    );
}

/** Of a member of the object type that was written as `forms`. */
export function alternativesOfMember(port: Port, member: CompilerSymbol, forms: Written[], depth = 0): Alternative[] {
  const bodies = bodiesOf(port, forms, member.name, depth);
  const declarations = port
    .declarations(member)
    .flatMap((each) => ((forms.length || !isLanguageFile(port, each.file)) && each.node()) || []);
  const own = declarations.map((node) => {
    // A constructor's parameter may declare a property.
    const owner = node.kind === port.enums.SyntaxKind.Parameter ? node.parent?.parent : node.parent;
    return { node, body: bodies.find((body) => body.node === owner) };
  });
  const mapped = bodies.find(({ node }) => node.kind === port.enums.SyntaxKind.MappedType);
  if (mapped?.node.type && !own.some(({ body }) => body))
    return alternativesIfAny(port, { node: mapped.node.type, bindings: mapped.bindings }, depth);
  return allOf(own.map(({ node, body }) => alternativesOfDeclaration(port, node, body?.bindings ?? UNBOUND, depth)));
}
