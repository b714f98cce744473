import type { CompilerSignature, CompilerSymbol, CompilerType, Port, SyntaxNode } from "../../compiler/port.js";
import { is, isLanguageSymbol } from "../facts.js";
import type { Place, Reader } from "../reader.js";
import { passedOnBy, symbolNamedBy } from "./syntax.js";
import {
  bodiesOf,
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

/** Of each element of a tuple. A rest element has its item's. */
export function ofElements({ port }: Reader, { forms = [] }: Place, count: number): Spelling[] {
  const { TupleType, NamedTupleMember, OptionalType, RestType } = port.enums.SyntaxKind;
  const spread = (form: Written): Spelling[] => {
    if (form.node.kind !== TupleType) return [alternativesIfAny(port, partOf(port, form, 0))];
    return [...(form.node.elements ?? [])].flatMap((element) => {
      const node = ([NamedTupleMember, OptionalType, RestType].includes(element.kind) && element.type) || element;
      const written = { node, bindings: form.bindings };
      if (element.kind !== RestType && !element.dotDotDotToken) return [alternativesIfAny(port, written)];
      return spread(alternativesOf(port, written)[0]?.forms[0] ?? { node: element, bindings: UNBOUND });
    });
  };
  const tuple = unwrap(port, forms).find(({ node }) => node.kind === TupleType);
  const elements = tuple ? spread(tuple) : [];
  if (!tuple || elements.length === count) return elements;
  return Array.from({ length: count }, () => [{ forms: [], tags: [], isLost: isConstrained(port, tuple) }]);
}

/** Of the values under an index signature. */
export function ofIndex({ port }: Reader, keys: CompilerType, { forms = [] }: Place): Spelling {
  const { MappedType, IndexSignature } = port.enums.SyntaxKind;
  for (const { node, bindings } of bodiesOf(port, forms)) {
    const signature = [...(node.members ?? [])].find(
      ({ kind, parameters }) =>
        kind === IndexSignature && parameters?.[0]?.type && port.isAssignable(keys, port.typeAt(parameters[0].type)),
    );
    const type = node.kind === MappedType ? node.type : signature?.type;
    const key = node.kind === MappedType ? node.typeParameter?.constraint : signature?.parameters?.[0]?.type;
    if (!type) continue;
    const isLost = !!key && isConstrained(port, { node: key, bindings });
    return alternativesIfAny(port, { node: type, bindings }).map((alternative) =>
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
