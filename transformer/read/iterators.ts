import type { CompilerType, Port } from "../compiler/port.js";
import { definedArms, is, isLanguageSymbol, isOptional, typeOf } from "./facts.js";
import { keyOf } from "./symbols.js";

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
  const members = own ? [] : port.properties(type).filter((member) => !isOptional(port, member));
  const [only, second] = members;
  const key = only && !second ? keyOf(port, only) : undefined;
  if (!only || typeof key !== "object" || !["iterator", "asyncIterator"].includes(key.symbol)) return own;
  const iterator = resultOf(port, typeOf(port, only));
  return iterator && stepsOf(port, iterator);
}

function resultOf(port: Port, method: CompilerType): CompilerType | undefined {
  const [only, second] = is(port, method, "Object") ? port.signatures(method, "call") : [];
  return only && !second ? port.returnType(only) : undefined;
}

/** Reads `next(): { done, value }`, or a promise of that. */
function stepsOf(port: Port, type: CompilerType): Iteration | undefined {
  const next = port.property(type, "next");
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
