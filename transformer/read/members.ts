import type { ElementOf, MemberOf, SignatureOf, StoredKey } from "../../runtime/descriptor/format.js";
import type { CompilerSignature, CompilerSymbol, CompilerType, Port } from "../compiler/port.js";
import {
  armsOf,
  definedArms,
  hasModifier,
  inDeclaredOrder,
  is,
  isCallable,
  isLanguageSymbol,
  isLibrarySymbol,
  isOptional,
  typeOf,
} from "./facts.js";
import type { Place, Reader } from "./reader.js";
import { hasTag } from "./tags.js";
import { readElements, refDefined } from "./types.js";

/** The name in the escaped name of a symbol-keyed member. */
export function symbolKeyName(port: Port, member: CompilerSymbol): string | undefined {
  return /^__@([^@]*)/.exec(port.escapedName(member))?.[1];
}

/** A member's key, or `undefined` for a `unique symbol`, which emitted code has no way to name. */
export function keyOf(port: Port, member: CompilerSymbol): StoredKey | undefined {
  const name = symbolKeyName(port, member);
  if (name === undefined) return member.name;
  const global = port.resolveValue("Symbol");
  const wellKnown = global && port.property(typeOf(port, global), name);
  const type = wellKnown && typeOf(port, wellKnown);
  return type && is(port, type, "UniqueESSymbol") && port.uniqueName(type) === port.escapedName(member)
    ? { symbol: name }
    : undefined;
}

/** The members that anyone may use, less those that every object or class has. */
export function publicMembers(port: Port, type: CompilerType): CompilerSymbol[] {
  const { SyntaxKind } = port.enums;
  const inClasses = [
    SyntaxKind.PropertyDeclaration,
    SyntaxKind.MethodDeclaration,
    SyntaxKind.GetAccessor,
    SyntaxKind.SetAccessor,
    SyntaxKind.Parameter,
  ];
  const isHidden = (member: CompilerSymbol): boolean => {
    const [first] = port.declarations(member);
    return (
      port.escapedName(member).startsWith("__#") ||
      (!!first &&
        inClasses.includes(first.kind) &&
        hasModifier(first.node(), SyntaxKind.PrivateKeyword, SyntaxKind.ProtectedKeyword))
    );
  };
  const isUniversal = (member: CompilerSymbol): boolean =>
    member.name === "prototype"
      ? port.signatures(type, "construct").length > 0
      : member.name in Object.prototype &&
        isLanguageSymbol(port, member) &&
        port.declarations(member)[0]?.node()?.parent.name?.text === "Object";
  return inDeclaredOrder(
    port,
    port.properties(type).filter((member) => !isHidden(member) && !isUniversal(member)),
  );
}

export function isSpeltAsMethod(port: Port, member: CompilerSymbol): boolean {
  const { MethodSignature, MethodDeclaration, FunctionDeclaration } = port.enums.SyntaxKind;
  return port
    .declarations(member)
    .some(({ kind }) => [MethodSignature, MethodDeclaration, FunctionDeclaration].includes(kind));
}

export function readMembers(reader: Reader, symbols: CompilerSymbol[], outer: Place): MemberOf<number, StoredKey>[] {
  const { port } = reader;
  if (!symbols.length) return [];
  const types = port.typesOf(symbols);
  const readonly = port.areReadonly(symbols);
  return symbols.flatMap((symbol, index) => {
    const key = keyOf(port, symbol);
    const type = types[index];
    if (key === undefined || !type) return [];
    const place = {
      ...outer,
      isTop: false,
      inLibrary: isLibrarySymbol(port, symbol),
      member: typeof key === "string" ? key : key.symbol,
    };
    const optional = isOptional(port, symbol);
    const ref = hasTag(port, symbol, "unchecked")
      ? refUnchecked(reader, type)
      : optional
        ? refDefined(reader, type, place)
        : reader.ref(type, place);

    return {
      key,
      type: ref,
      optional: optional || undefined,
      readonly: readonly[index] || undefined,
      method: isSpeltAsMethod(port, symbol) || undefined,
    };
  });
}

/** Anything fits, but a method must still run on the original. */
function refUnchecked(reader: Reader, type: CompilerType): number {
  const any = reader.add({ kind: "any" });
  const of = [any];
  if (definedArms(reader.port, type).every((arm) => isCallable(reader.port, arm))) {
    const parameters: ElementOf<number>[] = [
      { name: "args", type: reader.add({ kind: "array", type: any }), rest: true },
    ];
    of.push(reader.add({ kind: "object", members: [], calls: [{ parameters, returns: any }] }));
  }
  return reader.add(of.length > 1 ? { kind: "union", name: "any", of, gap: "tag" } : { kind: "any", gap: "tag" });
}

export function readSignature(reader: Reader, signature: CompilerSignature, outer: Place): SignatureOf<number> {
  const { port } = reader;
  const place = { ...outer, isTop: false };
  reader.bind(port.typeParameters(signature));
  const symbols = port.parameters(signature);
  const types = port.typesOf(symbols);
  const parameters = symbols.flatMap((symbol, index): ElementOf<number>[] => {
    const type = types[index] ?? typeOf(port, symbol);
    // A destructured parameter has no name but the compiler's own.
    const name = /^__\d+$/.test(symbol.name) ? `arg${index}` : symbol.name;
    if (index === symbols.length - 1 && port.hasRest(signature)) {
      const elements = readElements(reader, type, place);
      const named = elements?.map((element, at) => ({
        ...element,
        name: element.name ?? (element.rest ? name : `${name}_${at}`),
      }));
      return named ?? [{ name, type: reader.ref(type, place), rest: true }];
    }
    const [declaration] = port.declarations(symbol);
    const node = declaration?.kind === port.enums.SyntaxKind.Parameter ? declaration.node() : undefined;
    const mayBeOptional = node && (node.initializer ?? /\.[cm]?jsx?$/.test(declaration?.file ?? ""));
    if (node?.questionToken ?? (mayBeOptional && port.isOptionalParameter(node))) {
      return [{ name, type: refDefined(reader, type, place), optional: true }];
    }
    if (!node?.initializer || armsOf(port, type).some((arm) => is(port, arm, "Undefined")))
      return [{ name, type: reader.ref(type, place) }];
    // A default before a required parameter is asked for by passing `undefined`.
    return [
      { name, type: reader.add({ kind: "union", of: [reader.ref(type, place), reader.add({ kind: "undefined" })] }) },
    ];
  });
  const self = port.thisParameter(signature);
  const receiver = self && typeOf(port, self);
  return {
    parameters,
    returns: reader.ref(port.returnType(signature), place),
    receiver: receiver && !is(port, receiver, "Void", "Any", "Unknown") ? reader.ref(receiver, place) : undefined,
  };
}
