import type { ElementOf } from "../../runtime/core/format.js";
import type { CompilerType } from "../compiler/port.js";
import { ofElements } from "./constraints/places.js";
import type { Spelling } from "./constraints/places.js";
import { definedArms } from "./facts.js";
import type { Place, Reader } from "./reader.js";
import { readUnion, refPart } from "./unions.js";

/** The type of something optional, without the `undefined` that its `?` already says. */
export function refDefined(reader: Reader, type: CompilerType, place: Place, alternatives?: Spelling): number {
  const arms = definedArms(reader.port, type);
  const [only, second] = arms;
  if (!only || reader.surroundings?.hasShape(type)) return reader.ref(type, place, alternatives);
  if (!second) return refPart(reader, only, place, alternatives);
  return arms.length === reader.port.parts(type).length
    ? reader.ref(type, place, alternatives)
    : reader.add(readUnion(reader, arms, place, undefined, alternatives));
}

export function readElements(reader: Reader, type: CompilerType, place: Place): ElementOf<number>[] | undefined {
  const { port } = reader;
  const { Optional, Rest, Variadic } = port.enums.ElementFlags;
  const types = port.typeArguments(type);
  const elements = port.tupleElements(type);
  const written = elements ? ofElements(reader, place, elements.length) : [];
  return elements?.map(({ flags, label: name }, index) => {
    const item = types[index] ?? type;
    if (flags & Optional) return { name, type: refDefined(reader, item, place, written[index]), optional: true };
    const ref = refPart(reader, item, place, written[index]);
    if (flags & Rest) return { name, type: reader.add({ kind: "array", type: ref }), rest: true };
    return flags & Variadic ? { name, type: ref, rest: true } : { name, type: ref };
  });
}
