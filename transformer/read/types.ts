import type { Casing, StoredNode } from "../../runtime/core/format.js";
import type { CompilerType } from "../compiler/port.js";
import { likeness } from "./constraints/arms.js";
import { ofPart } from "./constraints/places.js";
import { readElements } from "./elements.js";
import { definedArms, is, isCallable, isDeferred, parametersIn } from "./facts.js";
import { isOpaque } from "./library.js";
import { declaredName, keywordOf } from "./names.js";
import { readObject } from "./objects.js";
import { Unreadable } from "./problems.js";
import type { Place, Reader } from "./reader.js";
import { withAwaited } from "./thenables.js";
import { readUnion, refPart } from "./unions.js";

/** One type as a node. Its parts are only referred to. */
export function readType(reader: Reader, type: CompilerType, place: Place): StoredNode {
  const { port } = reader;
  const index = reader.inputFor(type);
  if (index !== undefined) return { kind: "input", index };
  const kind = keywordOf(port, type);
  if (kind) return { kind };
  // `Pick<Missing, "a">` resolves to something, but not to what was meant.
  const lost = port.aliasArguments(type).find((argument) => port.isError(argument));
  if (lost) return reader.unresolved(lost, place);
  if (isDeferred(port, type)) return readDeferred(reader, type, place);
  if (is(port, type, "Union"))
    return readUnion(reader, port.parts(type), place, declaredName(port, type), place.alternatives);
  if (is(port, type, "StringLiteral", "NumberLiteral", "BooleanLiteral", "BigIntLiteral", "Enum"))
    return readUnion(reader, [type], place);
  if (is(port, type, "UniqueESSymbol")) return { kind: "symbol", gap: "uniqueSymbol" };
  if (is(port, type, "TemplateLiteral")) {
    return {
      kind: "template",
      texts: [...port.templateTexts(type)],
      of: port.parts(type).map((part) => reader.ref(part, place)),
    };
  }
  if (is(port, type, "StringMapping")) {
    const [inner = type] = port.parts(type);
    // The compiler has four string mappings, and a user can declare no others.
    return { kind: "casing", casing: port.symbolOf(type)?.name as Casing, type: reader.ref(inner, place) };
  }
  if (is(port, type, "Intersection")) return withAwaited(reader, type, readIntersection(reader, type, place), place);
  const [item] = port.typeArguments(type);
  if (item && port.isArray(type)) return { kind: "array", type: refPart(reader, item, place, ofPart(reader, place)) };
  const elements = readElements(reader, type, place);
  return elements ? { kind: "tuple", elements } : withAwaited(reader, type, readObject(reader, type, place), place);
}

/** A type parameter, or what the compiler cannot resolve until it knows one. */
function readDeferred(reader: Reader, type: CompilerType, place: Place): StoredNode {
  const { port } = reader;
  const name = declaredName(port, type);
  const parameters = parametersIn(port, type);
  if (parameters.length && parameters.every((parameter) => reader.isFree(parameter))) {
    throw new Unreadable("noShape", port.textOf(type));
  }
  // What the compiler gives as the constraint of the others can be narrower than their instances.
  const constraint = is(port, type, "TypeParameter", "IndexedAccess", "Index", "Substitution")
    ? port.constraint(type)
    : undefined;
  const of = [constraint && constraint !== type ? reader.ref(constraint, place) : reader.add({ kind: "unknown" })];
  return { kind: "union", name, of, gap: "generic" };
}

function readIntersection(reader: Reader, type: CompilerType, place: Place): StoredNode {
  const { port } = reader;
  if (port.isEmpty(type)) return { kind: "never" };
  const parts = port.parts(type);
  const name = declaredName(port, type);
  const isPrimitive = (part: CompilerType): boolean =>
    is(port, part, "TypeParameter")
      ? definedArms(port, port.constraint(part) ?? part).every((arm) => arm !== part && isPrimitive(arm))
      : !is(port, part, "Object", "NonPrimitive") && !isDeferred(port, part);
  const primitives = parts.filter(isPrimitive);
  if (primitives.length) {
    const isBranded = parts.some(
      (part) =>
        is(port, part, "Object") &&
        (port.properties(part).length + port.indexes(part).length > 0 || isCallable(port, part)),
    );
    const of = primitives.map((part) => reader.ref(part, place));
    return { kind: of.length > 1 ? "intersection" : "union", name, of, gap: isBranded ? "brand" : undefined };
  }
  const isPlain = (part: CompilerType): boolean =>
    is(port, part, "Object", "NonPrimitive") &&
    !(
      isDeferred(port, part) ||
      port.isArray(part) ||
      port.tupleElements(part) ||
      reader.surroundings?.hasShape(part)
    ) &&
    (place.isTop || !isOpaque(port, part));
  const resembles =
    !place.isTop && parts.every((part) => is(port, part, "Object") && !port.isArray(part)) && isOpaque(port, type);
  if (resembles || parts.every(isPlain)) return readObject(reader, type, place);
  const of = parts.map((part) =>
    reader.ref(part, place, [{ forms: place.forms?.filter((form) => likeness(port, form, part)) ?? [], tags: [] }]),
  );
  return { kind: "intersection", name, of };
}
