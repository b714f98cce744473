import type { Descriptor, StoredNode } from "../../../runtime/core/format.js";
import type { CompilerSymbol, CompilerType, Port } from "../../compiler/port.js";
import { readDescriptor } from "../../read/descriptor.js";
import { hasModifier, is, isCallable, isDeferred, isLibrarySymbol, isOptional } from "../../read/facts.js";
import { isLibraryType } from "../../read/library.js";
import { readMembers } from "../../read/members.js";
import { declaredName } from "../../read/names.js";
import type { Place, Reader } from "../../read/reader.js";
import { isSpeltAsMethod, keyOf, publicMembers } from "../../read/symbols.js";
import { readType } from "../../read/types.js";
import type { OutlineOf } from "../load/protocol.js";
import { FOREIGN } from "./full.js";
import { isExportedByAccident, isNamespace, valueMembers } from "./members.js";
import type { Declarations } from "./program.js";
import { cachedPerPort } from "../../compiler/memo.js";

export interface Outline {
  descriptor: Descriptor;
  /** By a member's `id`. Finding a line is slow, so it is left until a member is reported. */
  symbols: CompilerSymbol[];
}

/** What can be seen of an entry without a call. It reads no signature, which is nearly all of a package's types. */
export function readOutline({ port, node, pick }: Declarations): Outline {
  return outlineOf(port, pick(port, node));
}

/** Several entries often lead to one module. */
const outlineOf = cachedPerPort((port: Port, root: CompilerType): Outline => {
  const ids = new Map<CompilerSymbol, string>();
  const idOf = (symbol: CompilerSymbol): string => ids.get(symbol) ?? String(ids.set(symbol, `${ids.size}`).size - 1);
  const descriptor = readDescriptor(
    port,
    { ...FOREIGN, onlyTests: true, skipsSignatures: true },
    (reader) => reader.ref(root, { isTop: false, inLibrary: true }),
    (reader, type, place) =>
      isPlainObject(port, type) ? outlineObject(reader, type, place, idOf) : readType(reader, type, place),
  );
  return { descriptor, symbols: [...ids.keys()] };
});

/** The others are no objects, or the platform's, and are read as anywhere else. */
const isPlainObject = cachedPerPort((port: Port, type: CompilerType): boolean => {
  const isObject = (part: CompilerType): boolean =>
    is(port, part, "Object") && !port.isArray(part) && !port.tupleElements(part) && !isDeferred(port, part);
  const parts = is(port, type, "Intersection") ? port.parts(type) : [type];
  return parts.every(isObject) && (!isLibraryType(port, type) || isCallable(port, type));
});

function outlineObject(
  reader: Reader,
  type: CompilerType,
  place: Place,
  idOf: (symbol: CompilerSymbol) => string,
): StoredNode & OutlineOf {
  const { port } = reader;
  const hasCalls = isCallable(port, type);
  const [construct] = port.signatures(type, "construct");
  const hasExports = isNamespace(port, type);
  // What is inherited from the platform differs with the version of Node, and is not the package's doing.
  const symbols = valueMembers(port, type).filter((symbol) => !isLibrarySymbol(port, symbol));
  // One question for all, where the compiler is another process.
  port.typesOf(symbols);
  port.areReadonly(symbols);
  const indexes = port
    .indexes(type)
    .map((index) => ({ keys: reader.ref(index.keys, place), type: reader.ref(index.type, place) }));
  const isFunction = hasCalls || !!construct;
  return {
    kind: "object",
    name: isFunction ? (hasCalls ? "a function" : "a class") : hasExports ? "a namespace" : declaredName(port, type),
    members: symbols.flatMap((symbol) =>
      readMembers(reader, [symbol], place).map((member) => ({
        ...member,
        ...(hasExports && isExportedByAccident(port, symbol) && { optional: true as const }),
        id: idOf(symbol),
      })),
    ),
    calls: hasCalls ? [] : undefined,
    constructs: construct && [],
    // An enum maps its numbers back to names, and a function has properties of its own.
    indexes: indexes.length && !isFunction && !isEnum(port, type) ? indexes : undefined,
    names: indexes.length ? undefined : port.properties(type).map(({ name }) => name),
    hasExports: hasExports || undefined,
    prototypeMethods:
      construct &&
      methodsOf(port, port.returnType(construct)).flatMap((symbol) => {
        const key = keyOf(port, symbol);
        return key === undefined ? [] : { key, id: idOf(symbol) };
      }),
  };
}

function isEnum(port: Port, type: CompilerType): boolean {
  return !!((port.symbolOf(type)?.flags ?? 0) & port.enums.SymbolFlags.Enum);
}

const isAbstract = cachedPerPort((port: Port, symbol: CompilerSymbol): boolean =>
  port.declarations(symbol).some((each) => hasModifier(each.node(), port.enums.SyntaxKind.AbstractKeyword)),
);

/** The methods that every instance is said to have. */
const methodsOf = cachedPerPort((port: Port, instance: CompilerType): CompilerSymbol[] => {
  if (!is(port, instance, "Object", "Intersection")) return [];
  return publicMembers(port, instance).filter(
    (each) =>
      isSpeltAsMethod(port, each) && !isOptional(port, each) && !isLibrarySymbol(port, each) && !isAbstract(port, each),
  );
});
