import type { CompilerSignature, CompilerSymbol, CompilerType, Port, SyntaxNode } from "../../compiler/port.js";
import { is, isLanguageSymbol } from "../facts.js";
import type { Place, Reader } from "../reader.js";
import { isInterfaceOrClass, isSpread } from "./comments.js";
import { basesOf, passedOnBy, symbolNamedBy } from "./syntax.js";
import { tagsOf } from "./tags.js";
import {
  bodiesOf,
  elementsOf,
  alternativesOfElement,
  tagged,
  tagsAddedBy,
  DEEPEST,
  partOf,
  alternativesIfAny,
  alternativesOf,
  alternativesOfDeclaration,
  alternativesOfMember,
} from "./alternatives.js";
import { bind, isConstrained, UNBOUND } from "./written.js";
import type { Bindings, Alternative, Written } from "./written.js";

// How each part of a type was written. Without the option, every answer is `undefined`.

export type Spelling = Alternative[] | undefined;

/** A type that was reached without its syntax still has its declarations. */
export function formsOf(reader: Reader, type: CompilerType, { forms }: Place): Written[] {
  const { port } = reader;
  if (forms?.length || !reader.readsConstraints) return forms ?? [];
  if (is(port, type, "Intersection"))
    return port.parts(type).flatMap((part) => formsOf(reader, part, { isTop: false, inLibrary: false }));
  const symbol = port.symbolOf(type);
  if (!symbol || isLanguageSymbol(port, symbol)) return [];
  return port.declarations(symbol).flatMap((declaration) => {
    const node = declaration.node();
    return node ? { node, bindings: UNBOUND } : [];
  });
}

export function ofMember(reader: Reader, member: CompilerSymbol, { forms = [] }: Place): Spelling {
  return reader.readsConstraints ? alternativesOfMember(reader.port, member, forms) : undefined;
}

/** Of an array's item, or of a container's contents. */
export function ofPart(reader: Reader, { forms = [] }: Place, index = 0): Spelling {
  const { port } = reader;
  const [part] = unwrap(port, forms).flatMap((form) => partOf(port, form, index) ?? []);
  return part && alternativesIfAny(port, part);
}

/** Looks through `Readonly<List>` and `interface Names extends List`, to the list or container itself. */
function unwrap(port: Port, forms: Written[], depth = 0): Written[] {
  return (depth > DEEPEST ? [] : forms).flatMap((form) => {
    const symbol = symbolNamedBy(port, form.node);
    const declared = symbol && !isLanguageSymbol(port, symbol) ? port.declarations(symbol)[0]?.node() : undefined;
    const { node, bindings } = declared ? { node: declared, bindings: bind(port, declared, form) } : form;
    const inner = node.typeParameter ? passedOnBy(port, node)?.objectType : node.heritageClauses?.[0]?.types?.[0];
    if (!inner) return form;
    return unwrap(
      port,
      alternativesOf(port, { node: inner, bindings }).flatMap((alternative) => alternative.forms),
      depth + 1,
    );
  });
}

/** Of an interface or a class that extends an array: its own tags, and those of all that it extends. */
export function ofHeir({ port }: Reader, { forms = [] }: Place): Alternative {
  const tags = bodiesOf(port, forms)
    .filter(({ node }) => isInterfaceOrClass(port, node))
    .flatMap(({ node, bindings }) => [
      ...tagsOf(port, node),
      ...basesOf(port, node).flatMap((base) => alternativesOf(port, { node: base, bindings })[0]?.tags ?? []),
    ]);
  return { forms: [], tags };
}

/** Of each element of a tuple. A rest element has its item's. */
export function ofElements({ port }: Reader, { forms = [] }: Place, count: number): Spelling[] {
  const isTuple = ({ node, isParameters }: Written): boolean =>
    isParameters ?? node.kind === port.enums.SyntaxKind.TupleType;
  const spread = (form: Written): Alternative[][] => {
    if (!isTuple(form)) return [alternativesIfAny(port, partOf(port, form, 0))];
    return elementsOf(port, form).flatMap((element) => {
      if (!isSpread(port, element)) return [alternativesOfElement(port, element, form.bindings)];
      const [list] = alternativesOf(port, { node: element.type ?? element, bindings: form.bindings });
      const items = spread(list?.forms[0] ?? { node: element, bindings: UNBOUND });
      // A tuple has no place for what is asked of the spread list as a whole.
      const isLost = !!list?.tags.length || tagsOf(port, element).length > 0;
      return isLost ? items.map((item) => item.map((alternative) => ({ ...alternative, isLost }))) : items;
    });
  };
  const tuple = unwrap(port, forms).find(isTuple);
  const elements = tuple ? spread(tuple) : [];
  if (!tuple || elements.length === count) return elements;
  return Array.from({ length: count }, () => [{ forms: [], tags: [], isLost: isConstrained(port, tuple) }]);
}

/** Of the values under an index signature. */
export function ofIndex({ port }: Reader, keys: CompilerType, { forms = [] }: Place): Spelling {
  const { MappedType, IndexSignature } = port.enums.SyntaxKind;
  const bodies = bodiesOf(port, forms);
  for (const { node, bindings } of bodies) {
    const signature = [...(node.members ?? [])].find(
      ({ kind, parameters }) =>
        kind === IndexSignature && parameters?.[0]?.type && port.isAssignable(keys, port.typeAt(parameters[0].type)),
    );
    const type = node.kind === MappedType ? node.type : signature?.type;
    const key = node.kind === MappedType ? node.typeParameter?.constraint : signature?.parameters?.[0]?.type;
    if (!type) continue;
    const isLost = !!key && isConstrained(port, { node: key, bindings });
    return tagged(alternativesIfAny(port, { node: type, bindings }), tagsAddedBy(port, bodies)).map((alternative) =>
      isLost ? { ...alternative, isLost } : alternative,
    );
  }
  return undefined;
}

function bindingsAt(port: Port, signature: SyntaxNode | undefined, { forms = [] }: Place): Bindings {
  const body = bodiesOf(port, forms).find(({ node }) => node === signature || node === signature?.parent);
  return (body ?? forms[0])?.bindings ?? UNBOUND;
}

export function ofParameter(reader: Reader, parameter: SyntaxNode | undefined, place: Place): Spelling {
  const { port } = reader;
  if (!reader.readsConstraints || !parameter) return undefined;
  return alternativesOfDeclaration(port, parameter, bindingsAt(port, parameter.parent, place));
}

/** Of a signature's result, or of the type in its type predicate. */
export function ofResult(reader: Reader, signature: CompilerSignature, place: Place, isGuard = false): Spelling {
  const { port } = reader;
  const declaration = reader.readsConstraints ? port.declarationOf(signature) : undefined;
  const result = declaration?.type;
  const node = result?.kind === port.enums.SyntaxKind.TypePredicate ? isGuard && result.type : result;
  return node ? alternativesIfAny(port, { node, bindings: bindingsAt(port, declaration, place) }) : undefined;
}

/** Of the `T` in a call's `Shape<T>` parameter, with the call's type arguments. */
export function ofSite(port: Port, call: SyntaxNode, parameter: CompilerSymbol | undefined): Spelling {
  const declaration = port.constraints && parameter ? port.declarations(parameter)[0]?.node() : undefined;
  const callee = declaration?.parent;
  if (!declaration?.type || !callee) return undefined;
  const generic = callee.kind === port.enums.SyntaxKind.Constructor ? callee.parent : callee;
  const bindings = call.typeArguments && generic ? bind(port, generic, { node: call, bindings: UNBOUND }) : UNBOUND;
  const forms = alternativesOf(port, { node: declaration.type, bindings }).flatMap((alternative) => alternative.forms);
  return alternativesIfAny(port, forms.flatMap((form) => partOf(port, form, 0) ?? [])[0]);
}
