import type { CommonOf, ObjectOf, StoredKey, StoredNode } from "../../runtime/core/format.js";
import type { CompilerSymbol, CompilerType, Port } from "../compiler/port.js";
import { formsOf, ofHeir, ofPart } from "./constraints/places.js";
import { is, isLanguageSymbol, isLibrarySymbol, isOptional } from "./facts.js";
import { readIndexes } from "./indexes.js";
import { asyncIteratorOf } from "./iterators.js";
import {
  brandOf,
  containerOf,
  generationsOf,
  isFunctionDeclaration,
  isLibraryType,
  isOpaque,
  otherMethodsOf,
  requiredMethods,
  sampleOf,
} from "./library.js";
import { readMembers } from "./members.js";
import { declaredName, spell } from "./names.js";
import { isInstalledSymbol, isOwnedSymbol, packageToOwn } from "./packages.js";
import { Unreadable } from "./problems.js";
import type { Place, Reader } from "./reader.js";
import { BRAND } from "./scope.js";
import { readSignature } from "./signatures.js";
import { hasHiddenMembers, isBrandName, keyOf, publicMembers, symbolKeyName } from "./symbols.js";

type ObjectNode = CommonOf<number> & ObjectOf<number, StoredKey>;

/** A nested type of the project's that inherits more library methods than this resembles its base. */
const MOST_INHERITED = 24;

/** An object type, or an intersection of them. */
export function readObject(reader: Reader, type: CompilerType, place: Place): StoredNode {
  const { port } = reader;
  const node = readStructure(reader, type, place);
  if (node.kind !== "object" || node.holds !== "items") return node;
  const returned = containerOf(port, type)?.returned;
  if (!returned || is(port, returned, "Any", "Unknown", "Void")) return node;
  const read = (): number =>
    (node.returns = reader.ref(returned, { ...place, isTop: false }, ofPart(reader, place, 1)));
  // A checked generator is held to it.
  if (reader.surroundings?.onlyTests) read();
  else reader.refine(read);
  return node;
}

function readStructure(reader: Reader, type: CompilerType, outer: Place): StoredNode {
  const { port } = reader;
  const symbol = port.symbolOf(type);
  if (/^(|Callable|Newable)Function$/.test(symbol?.name ?? "") && isLanguageSymbol(port, symbol)) {
    return { kind: "object", name: "Function", members: [], calls: [] };
  }
  // A shape's brand exists only for the compiler.
  if (port.properties(port.targetOf(type)).some(({ name }) => name === BRAND))
    return { kind: "nonPrimitive", name: "Shape" };
  const isLibrary = isLibraryType(port, type);
  const place = {
    ...outer,
    forms: formsOf(reader, type, outer),
    inLibrary:
      is(port, type, "Object") && !isLanguageSymbol(port, symbol)
        ? isLibrary || isOwnedSymbol(port, symbol)
        : outer.inLibrary,
  };
  if (!place.isTop && !reader.hookHolders.has(type) && isOpaque(port, type)) return readOpaque(reader, type, place);
  const members = publicMembers(port, type);
  // With nothing but a brand it would take any value, and so would each union that it is an arm of.
  if (members.length && members.every((member) => isBrandName(port, member)))
    return { kind: "nonPrimitive", name: declaredName(port, type, 0), gap: "brand" };
  if (isLibrary) return readInFull(reader, type, members, place);

  const bases = generationsOf(port, type).flat();
  if (!reader.isLenient) assertBasesResolve(port, [type, ...bases]);
  const inherited = members.filter((member) => isLibrarySymbol(port, member));
  const own = members.filter((member) => !inherited.includes(member));
  const isList = bases.some((base) => port.isArray(base));
  if (
    place.isTop
      ? isList && !requiredMethods(port, own).length
      : isList || requiredMethods(port, inherited).length > MOST_INHERITED
  ) {
    return readHeir(reader, type, { own, inherited, isList }, place);
  }
  const node = readInFull(reader, type, members, place);
  // A list that gets a view for its own methods is read as an object, which has no place for a list's constraints.
  return isList && ofHeir(reader, place).tags.length ? { ...node, gap: "constraint" } : node;
}

/** An interface whose base did not resolve has simply lost that base's members. */
function assertBasesResolve(port: Port, types: CompilerType[]): void {
  const { Class, Interface } = port.enums.SymbolFlags;
  for (const symbol of types.map((type) => port.symbolOf(type))) {
    if (!symbol || !(symbol.flags & (Class | Interface)) || isInstalledSymbol(port, symbol)) continue;
    const clauses = port
      .declarations(symbol)
      .flatMap((declaration) => [...(declaration.node()?.heritageClauses ?? [])]);
    const bases = clauses
      .filter(({ token }) => token === port.enums.SyntaxKind.ExtendsKeyword)
      .flatMap((clause) => [...(clause.types ?? [])]);
    if (bases.some((base) => port.isError(port.typeAt(symbol.flags & Class ? (base.expression ?? base) : base)))) {
      throw new Unreadable("unresolved", `A type that '${symbol.name}' extends`);
    }
  }
}

/** The brand and contents of a built-in. */
function readBuiltIn(reader: Reader, type: CompilerType, place: Place): Pick<ObjectNode, "brand" | "holds" | "of"> {
  const container = containerOf(reader.port, type);
  const of = container?.contents.map((content, index) =>
    reader.ref(content, { ...place, isTop: false }, ofPart(reader, place, index)),
  );
  return { brand: brandOf(reader.port, type), holds: container?.holds, of };
}

/** A mapped type or an intersection is no package's itself, and goes by its methods. */
function packageOfType(port: Port, type: CompilerType, members?: CompilerSymbol[]): string | undefined {
  const own = members || port.objectFlags(type) & port.enums.ObjectFlags.Mapped ? undefined : port.symbolOf(type);
  return packageToOwn(port, own ?? requiredMethods(port, members ?? publicMembers(port, type))[0]);
}

function readOpaque(reader: Reader, type: CompilerType, place: Place): ObjectNode {
  const { port } = reader;
  const builtIn = readBuiltIn(reader, type, place);
  // All instances of a generic type have the same methods, and the compiler is asked only once.
  const generic = port.targetOf(type);
  // `Pick` says nothing without its arguments, and a library's own are mostly noise.
  const shown = isLanguageSymbol(port, port.aliasOf(type)) ? Infinity : 0;
  const hidesContents =
    !builtIn.holds &&
    builtIn.brand &&
    !/Array$|^(Buffer|DataView)$/.test(builtIn.brand) &&
    port.typeArguments(type).length > 0;
  const isKnown = builtIn.brand ?? (builtIn.holds && isLanguageSymbol(port, port.symbolOf(type)));
  const node: ObjectNode = {
    kind: "object",
    name: builtIn.of ? port.symbolOf(type)?.name : (declaredName(port, type, shown) ?? spell(port, type)),
    members: [],
    calls: port.signatures(generic, "call").length ? [] : undefined,
    constructs: port.signatures(generic, "construct").length ? [] : undefined,
    sample: sampleOf(port, generic),
    otherMethods: reader.surroundings?.listsMethods && !isKnown ? otherMethodsOf(port, generic) : undefined,
    ...builtIn,
    ...(hidesContents && { holds: "other" }),
    origin: "library",
    nominal: (!isKnown && hasHiddenMembers(port, generic)) || undefined,
    gap: isKnown ? undefined : "library",
    from: isKnown ? undefined : packageOfType(port, type),
  };
  const iterate = isKnown || builtIn.holds ? undefined : asyncIteratorOf(port, type);
  if (iterate) reader.extend(() => (node.asyncIterator = reader.ref(iterate, place)));
  return node;
}

function readInFull(reader: Reader, type: CompilerType, symbols: CompilerSymbol[], place: Place): ObjectNode {
  const { port } = reader;
  const isLibrary = isLibraryType(port, type);
  const builtIn = readBuiltIn(reader, type, place);
  const calls = port.signatures(type, "call").map((signature) => readSignature(reader, signature, place));
  // Only `T` itself is ever constructed through a view.
  const constructs = port.signatures(type, "construct");
  const indexes = readIndexes(reader, type, place);
  const uniqueKeys = symbols.flatMap((symbol) =>
    keyOf(port, symbol) === undefined ? (symbolKeyName(port, symbol) ?? []) : [],
  );
  // Namespaces of library functions declare much that is not always there.
  const isNamespace = isLibrary && !place.isTop && isFunctionDeclaration(port, type);
  // A class inherits statics such as `Error.isError` from a built-in, which the compiler may know before the engine does.
  const mayLack = (member: CompilerSymbol): boolean =>
    isNamespace || (!isLibrary && constructs.length > 0 && isLanguageSymbol(port, member));
  const isClass = !!((port.symbolOf(type)?.flags ?? 0) & port.enums.SymbolFlags.Class);
  const isWeak =
    symbols.length > 0 &&
    calls.length + constructs.length + indexes.length + uniqueKeys.length === 0 &&
    port.properties(type).every((member) => isOptional(port, member));
  const isForeign = isLibrary && !reader.hookHolders.has(type) && (symbols.length > 0 || !calls.length);
  const node: ObjectNode = {
    kind: "object",
    name: builtIn.of ? port.symbolOf(type)?.name : declaredName(port, type, builtIn.brand ? 0 : Infinity),
    members: readMembers(reader, symbols, place, { mayLack, isMappedByLibrary: isMappedByLibrary(port, type) }),
    calls: calls.length ? calls : undefined,
    constructs: constructs.length
      ? (place.isTop ? constructs : []).map((signature) => readSignature(reader, signature, place))
      : undefined,
    indexes: indexes.length ? indexes : undefined,
    uniqueKeys: uniqueKeys.length ? uniqueKeys : undefined,
    ...builtIn,
    weak: isWeak || undefined,
    origin: isForeign ? "library" : isClass ? "class" : undefined,
    nominal: (!builtIn.brand && hasHiddenMembers(port, type)) || undefined,
  };
  if (!constructs.length || place.isTop) return node;
  if (isLibrary) node.from = packageToOwn(port, port.symbolOf(type));
  else reader.extend(() => (node.creates = constructs.map((signature) => readSignature(reader, signature, place))));
  return node;
}

function isMappedByLibrary(port: Port, type: CompilerType): boolean {
  const symbol = port.objectFlags(type) & port.enums.ObjectFlags.Mapped ? port.symbolOf(type) : undefined;
  return isInstalledSymbol(port, symbol) && !isLanguageSymbol(port, symbol);
}

interface Heritage {
  own: CompilerSymbol[];
  inherited: CompilerSymbol[];
  isList: boolean;
}

/** A type of the project's that extends an array or a large library type: that base, and its own members. */
function readHeir(reader: Reader, type: CompilerType, { own, inherited, isList }: Heritage, place: Place): StoredNode {
  const { port } = reader;
  const item = isList ? port.indexes(type).find(({ keys }) => is(port, keys, "Number"))?.type : undefined;
  const name = declaredName(port, type);
  const base: StoredNode = item
    ? { kind: "array", type: reader.ref(item, { ...place, isTop: false }, ofPart(reader, place)) }
    : {
        kind: "object",
        name,
        members: [],
        sample: sampleOf(port, type, inherited),
        otherMethods: reader.surroundings?.listsMethods ? otherMethodsOf(port, type, inherited) : undefined,
        origin: "library",
        gap: "library",
        from: packageOfType(port, type, inherited),
      };
  const rest: StoredNode = { kind: "object", name, members: readMembers(reader, own, place) };
  const inheritedPart = item ? reader.demand(reader.add(base), ofHeir(reader, place)) : reader.add(base);
  return { kind: "intersection", name, of: [inheritedPart, reader.add(rest)] };
}
