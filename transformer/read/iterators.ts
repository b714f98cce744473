import type { CompilerSymbol, CompilerType, Port } from "../compiler/port.js";
import { definedArms, is, isLanguageSymbol, isOptional, typeOf } from "./facts.js";
import { keyOf, symbolKeyName } from "./symbols.js";

export interface Iteration {
  item: CompilerType;
  returned?: CompilerType | undefined;
}

/**
 * What a type yields, if it follows the iterator protocol or does nothing but hand out an iterator.
 * A collection or a stream that can also be iterated is more than its items, and is not one.
 */
export function iterationOf(port: Port, type: CompilerType): Iteration | undefined {
  const own = stepsOf(port, type);
  const [only, second] = own ? [] : declaredMembers(port, type).filter((member) => !isOptional(port, member));
  const key = only && !second ? keyOf(port, only) : undefined;
  if (!only || typeof key !== "object" || !["iterator", "asyncIterator"].includes(key.symbol)) return own;
  const method = port.properties(type).find(({ name }) => name === only.name);
  const iterator = method && resultOf(port, typeOf(port, method));
  return iterator && stepsOf(port, iterator);
}

/** The type of the method `[Symbol.asyncIterator]`, if a type has one whose items are worth checking. */
export function asyncIteratorOf(port: Port, type: CompilerType): CompilerType | undefined {
  const isIt = (member: CompilerSymbol): boolean => symbolKeyName(port, member) === "asyncIterator";
  const member = declaredMembers(port, type).some(isIt) ? port.properties(type).find(isIt) : undefined;
  const method = member && typeOf(port, member);
  const iterator = method && resultOf(port, method);
  const item = iterator && stepsOf(port, iterator)?.item;
  return item && !is(port, item, "Any", "Unknown") ? method : undefined;
}

/** The members of a type before its arguments are put in, which all its instances share. */
function declaredMembers(port: Port, type: CompilerType): readonly CompilerSymbol[] {
  return port.properties(port.targetOf(type));
}

function resultOf(port: Port, method: CompilerType): CompilerType | undefined {
  const [only, second] = is(port, method, "Object") ? port.signatures(method, "call") : [];
  return only && !second ? port.returnType(only) : undefined;
}

/** Reads `next(): { done, value }`, or a promise of that. */
function stepsOf(port: Port, type: CompilerType): Iteration | undefined {
  const next = declaredMembers(port, type).some(({ name }) => name === "next")
    ? port.property(type, "next")
    : undefined;
  const result = next && resultOf(port, typeOf(port, next));
  const symbol = result && port.symbolOf(result);
  const isPromise = symbol?.name === "Promise" && isLanguageSymbol(port, symbol);
  const step = result && isPromise ? port.typeArguments(result)[0] : result;
  const items: CompilerType[] = [];
  const ends: CompilerType[] = [];
  for (const arm of step ? (is(port, step, "Union") ? port.parts(step) : [step]) : []) {
    const [done, value] = ["done", "value"].map((name) => is(port, arm, "Object") && port.property(arm, name));
    if (!done || !value) return undefined;
    const isEnd = definedArms(port, typeOf(port, done)).every(
      (flag) => is(port, flag, "BooleanLiteral") && port.literalValue(flag) === true,
    );
    (isEnd ? ends : items).push(typeOf(port, value));
  }
  const [item, another] = items;
  return item && !another ? { item, returned: ends.length === 1 ? ends[0] : undefined } : undefined;
}
