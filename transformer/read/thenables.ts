import type { StoredNode } from "../../runtime/core/format.js";
import type { CompilerType, Port } from "../compiler/port.js";
import { definedArms, is, isCallable, isLanguageSymbol, typeOf } from "./facts.js";
import { brandOf, generationsOf } from "./library.js";
import type { Place, Reader } from "./reader.js";

// Reads what a subtype of `Promise`, such as `Reply<T>` or `Promise<T> & { abort(): void }`, resolves to.

const PROMISE_METHODS = ["then", "catch", "finally"];

/** Gives `node`, which `type` was read as, its `awaited` if the type is a subtype of `Promise`. */
export function withAwaited(reader: Reader, type: CompilerType, node: StoredNode, place: Place): StoredNode {
  const { port } = reader;
  const mayBeSubtype = node.kind === "intersection" || (node.kind === "object" && !node.brand && !node.holds);
  if (!mayBeSubtype || !hasMembers(port, type, "then", "catch")) return node;
  reader.refine(() => {
    const awaited = awaitedBy(port, type);
    if (!awaited || is(port, awaited, "Any", "Unknown", "Void", "Undefined")) return;
    if (isBuilder(port, type)) node.gap ??= "promiseSubtype";
    else node.awaited = reader.ref(awaited, { ...place, isTop: false });
  });
  return node;
}

/** The `Promise<T>` in `Promise<T> & { ... }`. */
export function promisePartOf(port: Port, type: CompilerType): CompilerType | undefined {
  const parts = is(port, type, "Intersection") ? port.parts(type) : [];
  return parts.find((part) => is(port, part, "Object") && brandOf(port, part) === "Promise");
}

function hasMembers(port: Port, type: CompilerType, ...names: string[]): boolean {
  const members = is(port, type, "Object", "Intersection") ? port.properties(port.targetOf(type)) : [];
  return names.every((name) => members.some((member) => member.name === name));
}

/** The type of the value that `then` gives to its first callback. */
function awaitedBy(port: Port, type: CompilerType): CompilerType | undefined {
  const firstParameter = (of: CompilerType | undefined): CompilerType | undefined => {
    const callable = of && definedArms(port, of).find((arm) => isCallable(port, arm));
    const [signature] = callable ? port.signatures(callable, "call") : [];
    const [parameter] = signature && !port.hasRest(signature) ? port.parameters(signature) : [];
    return parameter && typeOf(port, parameter);
  };
  const then = port.property(type, "then");
  return firstParameter(firstParameter(then && typeOf(port, then)));
}

/**
 * A query builder's `first()` or `count()` returns the same object with another type, so the type that it had when a
 * call returned it says nothing of what it resolves to in the end. A class that extends `Promise` is no builder,
 * and nor is `Promise<T> & { ... }`.
 */
function isBuilder(port: Port, type: CompilerType): boolean {
  const extendsPromise = (each: CompilerType): boolean =>
    !!((port.symbolOf(each)?.flags ?? 0) & port.enums.SymbolFlags.Class) &&
    port.baseTypes(each).some((base) => brandOf(port, base) === "Promise");
  if (promisePartOf(port, type) || [type, ...generationsOf(port, type).flat()].some(extendsPromise)) return false;
  const isAnotherThenable = (result: CompilerType): boolean =>
    result !== type && !isLanguageSymbol(port, port.symbolOf(result)) && hasMembers(port, result, "then");
  return port
    .typesOf(port.properties(type).filter(({ name }) => !PROMISE_METHODS.includes(name)))
    .filter((member) => isCallable(port, member))
    .some((method) => port.signatures(method, "call").some((each) => isAnotherThenable(port.returnType(each))));
}
