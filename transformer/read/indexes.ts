import type { IndexOf } from "../../runtime/core/format.js";
import type { CompilerType, Port } from "../compiler/port.js";
import { ofIndex } from "./constraints/places.js";
import { is } from "./facts.js";
import { generationsOf } from "./library.js";
import type { Place, Reader } from "./reader.js";

export function readIndexes(reader: Reader, type: CompilerType, place: Place): IndexOf<number>[] {
  const { port } = reader;
  const nested = { ...place, isTop: false };
  const all = port.indexes(type);
  const isMadeUp = all.some(({ isWritten }) => !isWritten) && hasOnlyComputedIndexes(port, type);
  return all
    .filter(({ isWritten }) => isWritten || !isMadeUp)
    .map(({ keys, type, isReadonly }) => ({
      keys: reader.ref(keys, nested),
      type: reader.ref(type, nested, ofIndex(reader, keys, place)),
      readonly: isReadonly || undefined,
    }));
}

/**
 * From 5.8 the compiler gives a class an index signature for a member such as `[key]() {}`, whose name is no literal.
 * That signature would hold every other property of an instance to the member's type. A class gets an unwritten
 * signature in just one other way, which is from a mapped type that it extends.
 */
function hasOnlyComputedIndexes(port: Port, type: CompilerType): boolean {
  const { Class, Interface, TypeLiteral } = port.enums.SymbolFlags;
  const sources = [type, ...generationsOf(port, type).flat()].filter(
    (each) => is(port, each, "Object") && port.indexes(each).some(({ isWritten }) => !isWritten),
  );
  return sources.every(
    (each) =>
      !(port.objectFlags(each) & port.enums.ObjectFlags.Mapped) &&
      (port.symbolOf(each)?.flags ?? 0) & (Class | Interface | TypeLiteral),
  );
}
