import type { ObjectOf, StoredKey } from "../../runtime/core/format.js";
import type { CompilerSymbol, CompilerType, Port } from "../compiler/port.js";
import { compareText, is, isCallable, isLanguageSymbol, isLibrarySymbol, isOptional } from "./facts.js";
import { iterationOf } from "./iterators.js";
import { isBrandName, isSpeltAsMethod, keyOf, publicMembers } from "./symbols.js";

/** How many method names stand for a library type. Odd, so that "more than half" is no tie. */
const SAMPLE_SIZE = 15;

type Holds = NonNullable<ObjectOf<number, StoredKey>["holds"]>;

/** The language's containers, and how many of their type arguments are contents. */
const CONTAINERS: [RegExp, Holds, number][] = [
  [/^(Readonly)?Map$/, "entries", 2],
  [/^(Readonly)?Set$/, "values", 1],
  [/^Promise(Like)?$/, "promise", 1],
  [/^(Async)?(Iterable|Generator|Iterator|IterableIterator|IteratorObject)$/, "items", 1],
];

/** Classes that Node declares, and has as globals too. */
const NODE_GLOBALS = /^(Buffer|URL|URLSearchParams|Blob|File|AbortSignal|AbortController|EventTarget|Headers)$/;

interface Container {
  holds: Holds;
  contents: readonly CompilerType[];
  /** What an iterator gives when it is done. */
  returned?: CompilerType | undefined;
}

export function containerOf(port: Port, type: CompilerType): Container | undefined {
  const symbol = port.symbolOf(type);
  if (!is(port, type, "Object") || !isLibrarySymbol(port, symbol)) return undefined;
  const isLanguages = isLanguageSymbol(port, symbol) && !(port.objectFlags(type) & port.enums.ObjectFlags.Anonymous);
  // A name tells only of the language's own types.
  const [, holds, count] = (isLanguages && CONTAINERS.find(([pattern]) => pattern.test(symbol?.name ?? ""))) || [];
  if (holds) {
    const all = port.typeArguments(type);
    return { holds, contents: all.slice(0, count), returned: holds === "items" ? all[1] : undefined };
  }
  const { item, returned } = iterationOf(port, type) ?? {};
  // Whether a built-in iterator ends with `undefined` or with `any` depends on the compiler and its options.
  const isStated = returned && !is(port, returned, "Undefined");
  return item && { holds: "items", contents: [item], returned: isStated ? returned : undefined };
}

/** The name of the global class whose instances a built-in type describes. */
export function brandOf(port: Port, type: CompilerType): string | undefined {
  const { SymbolFlags, ObjectFlags } = port.enums;
  const symbol = port.symbolOf(type);
  if (
    !symbol ||
    port.objectFlags(type) & ObjectFlags.Anonymous ||
    /^(Object|Function|Array|Iterator)$/.test(symbol.name)
  )
    return undefined;
  if (!isLanguageSymbol(port, symbol)) {
    const isNodes =
      NODE_GLOBALS.test(symbol.name) && port.declarations(symbol).some(({ file }) => file.includes("/@types/node/"));
    // An interface alone, such as the inspector's `Headers`, only shares the name.
    return isNodes && symbol.flags & (SymbolFlags.Variable | SymbolFlags.Class) ? symbol.name : undefined;
  }
  if (/^Readonly(Map|Set)$/.test(symbol.name)) return symbol.name.replace("Readonly", "");
  return symbol.flags & (SymbolFlags.Variable | SymbolFlags.Class) ? symbol.name : undefined;
}

export function isBuiltIn(port: Port, type: CompilerType): boolean {
  return is(port, type, "Object") && !!(brandOf(port, type) ?? containerOf(port, type));
}

export function requiredMethods(port: Port, members: CompilerSymbol[]): CompilerSymbol[] {
  const required = members.filter(
    (member) => !isOptional(port, member) && keyOf(port, member) !== undefined && !isBrandName(port, member),
  );
  // Most are spelt as methods, which spares asking for their types.
  const others = required.filter((member) => !isSpeltAsMethod(port, member));
  const types = port.typesOf(others);
  const data = new Set(others.filter((_, index) => !types[index] || !isCallable(port, types[index])));
  return required.filter((member) => !data.has(member));
}

/** Whether a library declares a type. A mapped type is its members' more than `Pick`'s. */
export function isLibraryType(port: Port, type: CompilerType): boolean {
  const alias = port.aliasOf(type);
  const hasLibraryName = isLibrarySymbol(port, alias) && !isLanguageSymbol(port, alias);
  if (is(port, type, "Intersection")) {
    // A part may be a mapped type with no members to tell by.
    return port
      .parts(type)
      .every((part) => isLibraryType(port, part) || (hasLibraryName && !port.properties(part).length));
  }
  const symbol = port.symbolOf(type);
  if (!(port.objectFlags(type) & port.enums.ObjectFlags.Mapped)) return isLibrarySymbol(port, symbol);
  const members = port.properties(type);
  if (hasLibraryName && members.every((member) => !port.declarations(member).length)) return true;
  return members.length > 0 && members.every((member) => isLibrarySymbol(port, member));
}

/** Whether a nested type is checked by resemblance. A function with a namespace is a method instead. */
export function isOpaque(port: Port, type: CompilerType): boolean {
  if (!isLibraryType(port, type) || isFunctionDeclaration(port, type)) return false;
  return requiredMethods(port, publicMembers(port, port.targetOf(type))).length > 0;
}

export function isFunctionDeclaration(port: Port, type: CompilerType): boolean {
  // A function may share its name, and so its symbol, with an interface.
  const isValue = port.objectFlags(type) & port.enums.ObjectFlags.Anonymous;
  return !!(isValue && (port.symbolOf(type)?.flags ?? 0) & port.enums.SymbolFlags.Function);
}

/** Every class and interface that a type extends, nearest first, a generation at a time. */
export function generationsOf(port: Port, type: CompilerType): CompilerType[][] {
  const generations: CompilerType[][] = [];
  const seen = new Set<CompilerType>();
  const basesOf = (each: CompilerType): readonly CompilerType[] =>
    is(port, each, "Intersection") ? port.parts(each) : port.baseTypes(each);
  for (let next = [type]; next.length;) {
    next = next.flatMap(basesOf).filter((base) => !seen.has(base) && seen.add(base));
    generations.push(next);
  }
  return generations;
}

/**
 * The methods by which a type is recognised. Its own come before inherited ones, since they tell it
 * from its bases: a `Uint8Array` must not pass for a `Buffer`.
 */
export function sampleOf(port: Port, type: CompilerType, members = publicMembers(port, type)): StoredKey[] | undefined {
  const methods = requiredMethods(port, members).map((symbol) => ({ symbol, key: keyOf(port, symbol) ?? "", age: 0 }));
  methods.sort((a, b) => compareText(JSON.stringify(a.key), JSON.stringify(b.key)));
  if (methods.length <= SAMPLE_SIZE) return methods.length ? methods.map(({ key }) => key) : undefined;
  generationsOf(port, type).forEach((bases, generation) => {
    const names = new Set(bases.flatMap((base) => port.properties(base)).map((symbol) => port.escapedName(symbol)));
    for (const method of methods) if (names.has(port.escapedName(method.symbol))) method.age = generation + 1;
  });
  const sample: StoredKey[] = [];
  for (let age = 0; sample.length < SAMPLE_SIZE; age++) {
    const peers = methods.filter((method) => method.age === age);
    // Spread over the alphabet, so that one family such as `readInt*` does not decide alone.
    const room = Math.min(SAMPLE_SIZE - sample.length, peers.length);
    for (let taken = 0; taken < room; taken++) sample.push(peers[Math.floor((taken * peers.length) / room)]?.key ?? "");
  }
  return sample;
}

/** The required methods that are not in a type's sample. */
export function otherMethodsOf(
  port: Port,
  type: CompilerType,
  members = publicMembers(port, type),
): StoredKey[] | undefined {
  const sampled = new Set(sampleOf(port, type, members)?.map((key) => JSON.stringify(key)));
  const others = requiredMethods(port, members)
    .map((symbol) => keyOf(port, symbol) ?? "")
    .filter((key) => !sampled.has(JSON.stringify(key)))
    .sort((a, b) => compareText(JSON.stringify(a), JSON.stringify(b)));
  return others.length ? others : undefined;
}
