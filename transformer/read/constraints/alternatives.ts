import type { CompilerSymbol, CompilerType, Port, SyntaxNode } from "../../compiler/port.js";
import { is, isLibrarySymbol, typeOf } from "../facts.js";
import { isLanguageFile } from "../packages.js";
import { isInterfaceOrClass, isSpread } from "./comments.js";
import { basesOf, declarationNamedBy, membersNamedBy, membersOf, passedOnBy, symbolNamedBy, typeAt } from "./syntax.js";
import { tagsOf } from "./tags.js";
import type { Tags } from "./tags.js";
import { bind, isConstrained, mayAddConstraints, UNBOUND } from "./written.js";
import type { Bindings, Alternative, Written } from "./written.js";

// Follows the aliases in a written type to its alternatives, and gathers the constraint tags on each.

/** The compiler refuses circular aliases, but a file with errors is still read. */
export const DEEPEST = 50;

/** The arms of a written type. */
export function alternativesOf(port: Port, written: Written, depth = 0): Alternative[] {
  return tagged(followAliases(port, written, depth), tagsOf(port, written.node));
}

function followAliases(port: Port, written: Written, depth: number): Alternative[] {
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
    const inferred = inferredFromSignature(port, written, depth + 1);
    if (inferred) return inferred;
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
  const [owner, otherOwner] = owners;
  const [key, otherKey] = typesOf(keys);
  if (owner && !otherOwner && key && !otherKey && is(port, key, "NumberLiteral")) {
    const at = Number(port.literalValue(key));
    const elements = elementsOf(port, owner);
    const element = elements.slice(0, at + 1).some((each) => isSpread(port, each)) ? undefined : elements[at];
    if (element) return withType(alternativesOfElement(port, element, owner.bindings, depth), typeAt(port, node));
  }
  if (members.length)
    return members.flatMap((member) =>
      withType(alternativesOfMember(port, member, owners, depth), typeOf(port, member)),
    );
  const items =
    node.indexType?.kind === port.enums.SyntaxKind.NumberKeyword ? owners.map((form) => partOf(port, form, 0)) : [];
  return items.length && items.every((item) => !!item)
    ? items.flatMap((item) => alternativesOf(port, item, depth))
    : undefined;
}

function withType(alternatives: Alternative[], type: CompilerType): Alternative[] {
  return alternatives.map((each) => (each.forms.length || each.types ? each : { ...each, types: [type] }));
}

/** Of a conditional type that gives a function's parameters or its result, as `Parameters` and `ReturnType` do. */
function inferredFromSignature(port: Port, { node, bindings }: Written, depth: number): Alternative[] | undefined {
  const { checkType, extendsType, trueType } = node;
  const inferred = extendsType?.parameters && trueType && declarationNamedBy(port, trueType);
  if (!checkType || !extendsType || !inferred) return undefined;
  const named = declarationNamedBy(port, checkType);
  const subject = (named && bindings.get(named)) ?? { node: checkType, bindings };
  const kind = port.signatures(typeAt(port, extendsType), "call").length ? "call" : "construct";
  // Of several overloads, the compiler infers from the last.
  const signature = port.signatures(typeAt(port, subject.node), kind).at(-1);
  const declaration = signature && port.declarationOf(signature);
  if (!declaration) return undefined;
  const within = alternativesOf(port, subject, depth)[0]?.forms[0]?.bindings ?? UNBOUND;
  if (extendsType.type?.typeParameter === inferred)
    return declaration.type && declaration.type.kind !== port.enums.SyntaxKind.TypePredicate
      ? alternativesOf(port, { node: declaration.type, bindings: within }, depth)
      : undefined;
  const [rest] = extendsType.parameters ?? [];
  if (!rest?.dotDotDotToken || rest.type?.typeParameter !== inferred) return undefined;
  const form: Written = { node: declaration, bindings: within, isParameters: true };
  const [first] = elementsOf(port, form);
  return first?.dotDotDotToken ? alternativesOfDeclaration(port, first, within, depth) : [{ forms: [form], tags: [] }];
}

/** The members of a tuple, or the parameters that stand for them. */
export function elementsOf(port: Port, { node, isParameters }: Written): SyntaxNode[] {
  if (isParameters) return [...(node.parameters ?? [])].filter(({ name }) => name?.text !== "this");
  return node.kind === port.enums.SyntaxKind.TupleType ? [...(node.elements ?? [])] : [];
}

/** Of one of those. */
export function alternativesOfElement(port: Port, element: SyntaxNode, bindings: Bindings, depth = 0): Alternative[] {
  const { NamedTupleMember, OptionalType, Parameter, RestType } = port.enums.SyntaxKind;
  if (element.kind === Parameter) return alternativesOfDeclaration(port, element, bindings, depth);
  const node = ([NamedTupleMember, OptionalType, RestType].includes(element.kind) && element.type) || element;
  return alternativesIfAny(port, { node, bindings }, depth);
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

export function tagged(alternatives: Alternative[], tags: Tags[]): Alternative[] {
  return alternatives.map((alternative) => ({ ...alternative, tags: [...alternative.tags, ...tags] }));
}

function allOf(parts: Alternative[][]): Alternative[] {
  const join = (a: Alternative, b: Alternative): Alternative => ({
    forms: [...a.forms, ...b.forms],
    tags: [...a.tags, ...b.tags],
    ...((a.types ?? b.types) && { types: [...(a.types ?? []), ...(b.types ?? [])] }),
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
  const { MappedType } = port.enums.SyntaxKind;
  const follow = (node: SyntaxNode, bindings: Bindings): Written[] => {
    const found = alternativesOf(port, { node, bindings }, depth + 1).flatMap((alternative) => alternative.forms);
    return bodiesOf(port, found, name, depth + 1);
  };
  return (depth > DEEPEST ? [] : forms).flatMap((form) => {
    const { node, bindings } = form;
    if (node.kind === MappedType) {
      const source = passedOnBy(port, node)?.objectType;
      if (source) return [...follow(source, bindings), ...(node.type && tagsOf(port, node.type).length ? [form] : [])];
      return name === undefined || mayHave(port, form, name) ? form : [];
    }
    const symbol = symbolNamedBy(port, node);
    const declared = (symbol ? port.declarations(symbol) : [])
      .filter((declaration) => isInterfaceOrClass(port, declaration))
      .flatMap((declaration) => declaration.node() ?? [])
      .map((declaration) => ({ node: declaration, bindings: bind(port, declaration, form) }));
    return (declared.length ? declared : [form]).flatMap((body) => [
      body,
      ...basesOf(port, body.node).flatMap((base) => follow(base, body.bindings)),
    ]);
  });
}

/** The tags of the mapped types that pass on the members of another type, and ask more of each. */
export function tagsAddedBy(port: Port, bodies: Written[]): Tags[] {
  return bodies.flatMap(({ node }) =>
    node.kind === port.enums.SyntaxKind.MappedType && node.type && passedOnBy(port, node)
      ? tagsOf(port, node.type)
      : [],
  );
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
  const mapped = bodies.find(({ node }) => node.kind === port.enums.SyntaxKind.MappedType && !passedOnBy(port, node));
  const added = tagsAddedBy(port, bodies);
  if (mapped?.node.type && !own.some(({ body }) => body))
    return tagged(alternativesIfAny(port, { node: mapped.node.type, bindings: mapped.bindings }, depth), added);
  return tagged(
    allOf(own.map(({ node, body }) => alternativesOfDeclaration(port, node, body?.bindings ?? UNBOUND, depth))),
    added,
  );
}
