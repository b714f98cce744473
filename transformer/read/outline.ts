import type { StoredNode } from "../../runtime/core/format.js";
import { cachedPerPort } from "../compiler/memo.js";
import type { CompilerType, Port } from "../compiler/port.js";
import { definedArms, is, isCallable, isDeferred, isLanguageSymbol, isOptional, typeOf } from "./facts.js";
import { readIndexes } from "./indexes.js";
import { brandOf, containerOf, isOpaque } from "./library.js";
import { readMembers } from "./members.js";
import { declaredName } from "./names.js";
import type { Place, Reader } from "./reader.js";
import { readSignature } from "./signatures.js";
import { isBrandName, publicMembers, symbolKeyName } from "./symbols.js";
import { readType } from "./types.js";

// Reads a type in outline: enough to print it in a message, and to compare it with what a signed class declares.
// No value is tested against an outline. It may say less than its type, but never more, so it raises no false alarm.

/** A message shows eight members of an unnamed object, and the ninth tells it that there are more. */
const MOST_MEMBERS = 9;

/** An object with more members than this uses up two levels, so that wide types do not multiply. */
const FEW_MEMBERS = 3;

/** One type as a node, where `levels` says how much of it a message can show. */
export function readOutline(reader: Reader, type: CompilerType, place: Place, levels: number): StoredNode {
  const { port } = reader;
  // A message still names the contents of a container that stands at its last level.
  if (levels < -1) return { kind: "any" };
  const below = { ...place, levels: levels - 1 };
  if (port.isArray(type) || port.tupleElements(type)) return readType(reader, type, below);
  if (isDeferred(port, type) || isUnionOfObjects(port, type)) {
    const name = declaredName(port, type);
    return name ? { kind: "any", name } : readType(reader, type, place);
  }
  if (!isObjectLike(port, type)) return readType(reader, type, place);
  if (brandOf(port, type) ?? containerOf(port, type)) return readBuiltIn(reader, type, below);
  const name = declaredName(port, type);
  if (name || levels <= 0) return readStub(reader, type, name && nameOf(port, type, name));
  return readUnnamed(reader, type, place, levels);
}

function isObjectLike(port: Port, type: CompilerType): boolean {
  if (!is(port, type, "Intersection")) return is(port, type, "Object");
  return port.parts(type).every((part) => is(port, part, "Object") && !isDeferred(port, part)) && !port.isEmpty(type);
}

/** One with `void` among its arms is not, since that arm lets a caller leave the argument out. */
function isUnionOfObjects(port: Port, type: CompilerType): boolean {
  const arms = is(port, type, "Union") ? port.parts(type) : [];
  return arms.some((arm) => is(port, arm, "Object", "Intersection")) && !arms.some((arm) => is(port, arm, "Void"));
}

/** The type arguments of a library's class are mostly noise, and a message leaves them out. */
function nameOf(port: Port, type: CompilerType, declared: string): string {
  if (isLanguageSymbol(port, port.aliasOf(type)) || !isOpaque(port, type)) return declared;
  return declaredName(port, type, 0) ?? declared;
}

function readBuiltIn(reader: Reader, type: CompilerType, place: Place): StoredNode {
  const { port } = reader;
  const container = containerOf(port, type);
  const name = container ? port.symbolOf(type)?.name : declaredName(port, type, 0);
  const stub = readStub(reader, type, name);
  if (stub.kind !== "object") return stub;
  const of = container?.contents.map((content) => reader.ref(content, place));
  return { ...stub, brand: brandOf(port, type), holds: container?.holds, of };
}

/** An object type as its name and one of its keys. */
function readStub(reader: Reader, type: CompilerType, name = "{ ... }"): StoredNode {
  const { port } = reader;
  // All instances of a generic type have the same keys, so the compiler is asked only once.
  const generic = port.targetOf(type);
  // A type that extends an array is a list too, which no stub could say.
  if (port.indexes(generic).some(({ keys }) => is(port, keys, "Number"))) return { kind: "any", name };
  const key = distinctiveKey(port, generic);
  return {
    kind: "object",
    name,
    members: key === undefined ? [] : [{ key, type: reader.add({ kind: "any" }) }],
    calls: isCallable(port, generic) ? [] : undefined,
    constructs: port.signatures(generic, "construct").length ? [] : undefined,
    gap: "cut",
  };
}

/** A required key that tells an object type from a primitive or a list. */
const distinctiveKey = cachedPerPort((port: Port, type: CompilerType): string | undefined =>
  publicMembers(port, type)
    .filter((member) => !isOptional(port, member) && !isBrandName(port, member) && !symbolKeyName(port, member))
    .map(({ name }) => name)
    .find((key) => !(key in String.prototype || key in Array.prototype)),
);

function readUnnamed(reader: Reader, type: CompilerType, place: Place, levels: number): StoredNode {
  const { port } = reader;
  const all = publicMembers(port, type);
  const below = { ...place, levels: levels - (all.length > FEW_MEMBERS ? 2 : 1) };
  const calls = port.signatures(type, "call").map((signature) => readSignature(reader, signature, below));
  const indexes = readIndexes(reader, type, below);
  const members = all.slice(0, MOST_MEMBERS).flatMap((member) => {
    // A message prints a method's parameters at the level of the member itself.
    const isMethod = definedArms(port, typeOf(port, member)).every(
      (arm) => isCallable(port, arm) && !port.properties(arm).length,
    );
    return readMembers(reader, [member], isMethod ? { ...below, levels: below.levels + 1 } : below);
  });
  return {
    kind: "object",
    members,
    calls: calls.length ? calls : undefined,
    constructs: port.signatures(type, "construct").length ? [] : undefined,
    indexes: indexes.length ? indexes : undefined,
    gap: members.length < all.length ? "cut" : undefined,
  };
}
