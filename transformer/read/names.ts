import { basename } from "node:path";
import type { Keyword } from "../../runtime/core/format.js";
import { printKey, quote } from "../../runtime/core/print.js";
import { cached, cachedPerPort } from "../compiler/memo.js";
import type { CompilerSymbol, CompilerType, Port } from "../compiler/port.js";
import {
  compareText,
  definedArms,
  inDeclaredOrder,
  is,
  isCallable,
  isLanguageSymbol,
  isLibrarySymbol,
  isOptional,
  typeOf,
} from "./facts.js";
import type { TypeFlag } from "./facts.js";

// Names are spelt here rather than by the compiler, whose text differs from version to version.

const KEYWORDS: [TypeFlag, Keyword][] = [
  ["Any", "any"],
  ["Unknown", "unknown"],
  ["Never", "never"],
  ["Void", "void"],
  ["Undefined", "undefined"],
  ["Null", "null"],
  ["String", "string"],
  ["Number", "number"],
  ["Boolean", "boolean"],
  ["BigInt", "bigint"],
  ["ESSymbol", "symbol"],
  ["NonPrimitive", "nonPrimitive"],
];

const LEVELS = 3;
const ARMS_SHOWN = 6;
const MEMBERS_SHOWN = 3;

export function keywordOf(port: Port, type: CompilerType): Keyword | undefined {
  return KEYWORDS.find(([flag]) => is(port, type, flag))?.[1];
}

function symbolName(port: Port, symbol: CompilerSymbol): string | undefined {
  if (symbol.name !== "default" && !port.escapedName(symbol).match(/^__[^_]/)) return symbol.name;
  return port.declarations(symbol)[0]?.node()?.name?.text;
}

/** The name that a type was declared under, with up to `shown` of its type arguments. */
export function declaredName(port: Port, type: CompilerType, shown = Infinity, levels = LEVELS): string | undefined {
  const { SymbolFlags, ObjectFlags } = port.enums;
  const withArguments = (symbol: CompilerSymbol, all: readonly CompilerType[]): string | undefined => {
    const name = symbolName(port, symbol);
    const texts = all.slice(0, shown).map((argument) => spell(port, argument, levels - 1));
    return name && texts.length ? `${name}<${texts.join(", ")}>` : name;
  };
  const alias = port.aliasOf(type);
  if (alias) return withArguments(alias, port.aliasArguments(type));
  const symbol = port.symbolOf(type);
  if (!symbol) return undefined;
  if (!is(port, type, "Object")) return symbolName(port, symbol);
  if (!(port.objectFlags(type) & ObjectFlags.Anonymous)) {
    return symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface)
      ? withArguments(symbol, port.typeArguments(type))
      : undefined;
  }
  if (!(symbol.flags & (SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.ValueModule))) return undefined;
  const name = symbolName(port, symbol);
  // A module is named after its path, which differs between machines.
  return (
    name && `typeof ${name.startsWith('"') ? basename(name.slice(1, -1)).replace(/(\.d)?\.[cm]?[jt]sx?$/, "") : name}`
  );
}

/** A short text for any type, for use inside a name. */
export function spell(port: Port, type: CompilerType, levels = LEVELS): string {
  return spellerOf(port, levels)(type);
}

const spellerOf = cachedPerPort((port: Port, levels: number) =>
  cached((type: CompilerType) => spellAnew(port, type, levels)),
);

function spellAnew(port: Port, type: CompilerType, levels: number): string {
  const keyword = keywordOf(port, type);
  if (keyword) return keyword === "nonPrimitive" ? "object" : keyword;
  if (is(port, type, "StringLiteral", "NumberLiteral", "BooleanLiteral", "BigIntLiteral")) {
    const value = port.literalValue(type);
    return typeof value === "string" ? quote(value) : `${value}${typeof value === "bigint" ? "n" : ""}`;
  }
  if (levels < 0) return "...";
  const inner = (part: CompilerType): string => spell(port, part, levels - 1);
  const [item] = port.isArray(type) ? port.typeArguments(type) : [];
  if (item) return `${inner(item).replace(/^[^<[]* [|&] .*/, "($&)")}[]`;
  if (port.tupleElements(type)) return `[${port.typeArguments(type).map(inner).join(", ")}]`;
  // The number of a library type's arguments changes with the compiler, as `Buffer`'s did.
  const symbol = port.symbolOf(type);
  const isVersioned =
    !port.aliasOf(type) &&
    isLibrarySymbol(port, symbol) &&
    !(/^(Promise(Like)?|(Readonly)?(Map|Set))$/.test(symbol?.name ?? "") && isLanguageSymbol(port, symbol));
  const name = declaredName(port, type, isVersioned ? 0 : Infinity, levels);
  if (name) return name;
  if (is(port, type, "Intersection")) return port.parts(type).map(inner).join(" & ");
  if (!is(port, type, "Union")) return is(port, type, "Object") ? spellObject(port, type, levels) : "...";
  const arms = port
    .parts(type)
    .map((arm) => spell(port, arm, levels))
    .sort(compareText);
  const merged =
    arms.includes("true") && arms.includes("false")
      ? arms.filter((arm) => arm !== "true").map((arm) => (arm === "false" ? "boolean" : arm))
      : arms;
  return [...merged.slice(0, ARMS_SHOWN), ...(merged.length > ARMS_SHOWN ? ["..."] : [])].join(" | ");
}

function spellObject(port: Port, type: CompilerType, levels: number): string {
  if (isCallable(port, type)) return "(...) => ...";
  const members = levels > 0 ? inDeclaredOrder(port, port.properties(type)) : [];
  const texts = members.slice(0, MEMBERS_SHOWN).map((member) => {
    // The compilers number the names of symbol keys differently.
    if (port.escapedName(member).startsWith("__@")) return "...";
    const whole = typeOf(port, member);
    const [only = whole, second] = isOptional(port, member) ? definedArms(port, whole) : [];
    return `${printKey(member.name)}${isOptional(port, member) ? "?" : ""}: ${spell(port, second ? whole : only, levels - 1)}`;
  });
  return `{ ${[...texts, ...(members.length > MEMBERS_SHOWN || !texts.length ? ["..."] : [])].join("; ")} }`;
}
