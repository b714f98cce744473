import type { MemberOf, StoredKey } from "../../runtime/core/format.js";
import type { CompilerSymbol, CompilerType, Port } from "../compiler/port.js";
import { ofMember } from "./constraints/places.js";
import { describeMember } from "./descriptions.js";
import { refDefined } from "./elements.js";
import { definedArms, is, isCallable, isOptional } from "./facts.js";
import { isInstalledSymbol } from "./packages.js";
import type { Place, Reader } from "./reader.js";
import { promisePartOf } from "./thenables.js";
import { isBrandName, isCompilerOnly, isSpeltAsMethod, keyOf } from "./symbols.js";
import { declaringName, isUncheckedMember } from "./unchecked.js";

/** What is known of the type that some members belong to. */
interface Owner {
  /** Whether a value may be without a member that is declared as required. */
  mayLack?: (member: CompilerSymbol) => boolean;
  isMappedByLibrary?: boolean;
}

export function readMembers(
  reader: Reader,
  symbols: CompilerSymbol[],
  outer: Place,
  { mayLack, isMappedByLibrary }: Owner = {},
): MemberOf<number, StoredKey>[] {
  const { port } = reader;
  if (!symbols.length) return [];
  const types = port.typesOf(symbols);
  const readonly = port.areReadonly(symbols);
  return symbols.flatMap((symbol, index) => {
    const key = keyOf(port, symbol);
    const type = types[index];
    if (key === undefined || !type || (reader.surroundings?.onlyTests && isClassGetter(port, symbol))) return [];
    const place = {
      ...outer,
      isTop: false,
      inLibrary: isInstalledSymbol(port, symbol),
      member: typeof key === "string" ? key : key.symbol,
    };
    const optional = isOptional(port, symbol);
    const isUnchecked = isUncheckedMember(port, symbol);
    // No value can have a member of type `never`, so a required one is there only to tell types apart.
    if (!isUnchecked && ((!optional && is(port, type, "Never")) || isBrandName(port, symbol)))
      return { key, type: reader.add({ kind: "any", gap: "brand" }), optional: true };
    // A library for RPC maps each property to a promise with properties of its own, which are made up on demand.
    const promise = isMappedByLibrary && !isUnchecked ? promisePartOf(port, type) : undefined;
    if (promise)
      return {
        key,
        type: reader.add({ kind: "union", of: [reader.ref(promise, place)], gap: "library" }),
        optional: optional || undefined,
      };
    const alternatives = isUnchecked ? undefined : ofMember(reader, symbol, outer);
    const ref = isUnchecked
      ? refUnchecked(reader, type)
      : optional
        ? refDefined(reader, type, place, alternatives)
        : reader.ref(type, place, alternatives);
    const kinds = port.declarations(symbol).map(({ kind }) => kind);
    const setters = kinds.filter((kind) => kind === port.enums.SyntaxKind.SetAccessor).length;
    const member: MemberOf<number, StoredKey> = {
      key,
      type: ref,
      optional: optional || mayLack?.(symbol) || isCompilerOnly(port, symbol) || undefined,
      readonly: readonly[index] || undefined,
      method: isSpeltAsMethod(port, symbol) || undefined,
      writeOnly: (setters > 0 && setters === kinds.length) || undefined,
      ...(reader.surroundings?.describes && describeMember(port, symbol, type)),
    };
    if (reader.surroundings?.namesDeclarers && outer.levels === undefined && !place.inLibrary) {
      const declaration = port.declarations(symbol)[0]?.node();
      const name = declaration && declaringName(port, declaration);
      member.declaredIn = name && `${declaration.getSourceFile().fileName}#${name}`;
    }
    if (setters && setters < kinds.length && !isUnchecked) {
      reader.refine(() => {
        const written = maySetOther(port, symbol) ? port.writeType(symbol) : undefined;
        if (written && written !== type && !(optional && definedArms(port, type).includes(written)))
          member.writes = reader.ref(
            written,
            place,
            alternatives?.map((alternative) => ({ ...alternative, forms: [] })),
          );
      });
    }
    return member;
  });
}

/** To read one is to run the program's own code, which may throw, count, or make the next instance to check. */
function isClassGetter(port: Port, symbol: CompilerSymbol): boolean {
  const { GetAccessor, ClassDeclaration, ClassExpression } = port.enums.SyntaxKind;
  const getter = port.declarations(symbol).find(({ kind }) => kind === GetAccessor);
  return !!getter && [ClassDeclaration, ClassExpression].includes(getter.node()?.parent?.kind ?? 0);
}

/** Most setters take what their getter gives, which the native compiler can tell without a second program. */
function maySetOther(port: Port, symbol: CompilerSymbol): boolean {
  const annotations = port.declarations(symbol).map((declaration) => {
    const node = declaration.node();
    return declaration.kind === port.enums.SyntaxKind.SetAccessor ? node?.parameters?.at(-1)?.type : node?.type;
  });
  return new Set(annotations.map((annotation) => annotation && port.typeAt(annotation))).size > 1;
}

/** Anything fits, but a method must still run on the original. */
function refUnchecked(reader: Reader, type: CompilerType): number {
  if (!definedArms(reader.port, type).every((arm) => isCallable(reader.port, arm)))
    return reader.add({ kind: "any", gap: "tag" });
  const signature = reader.addAnySignature();
  const of = [signature.returns, reader.add({ kind: "object", members: [], calls: [signature] })];
  return reader.add({ kind: "union", name: "any", of, gap: "tag" });
}
