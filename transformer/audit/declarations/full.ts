import type { Descriptor, StoredNode } from "../../../runtime/core/format.js";
import type { CompilerType } from "../../compiler/port.js";
import { readDescriptor } from "../../read/descriptor.js";
import type { Place, Reader, Surroundings } from "../../read/reader.js";
import { keyOf } from "../../read/symbols.js";
import { readType } from "../../read/types.js";
import { isExportedByAccident, isNamespace, valueMembers } from "./members.js";
import { locateSymbol } from "./places.js";
import type { Declarations } from "./program.js";

export const FOREIGN: Surroundings = {
  inputFor: () => undefined,
  hasShape: () => false,
  owns: () => false,
  isForeign: true,
};

/** An entry's type with all its signatures, and with the place of each member's declaration. */
export function readInFull({ port, node, pick }: Declarations): Descriptor {
  return port.settle(node, (settled, twin) =>
    readDescriptor(
      settled,
      FOREIGN,
      (reader) => reader.ref(pick(settled, twin), { isTop: true, inLibrary: true }),
      readWithPlaces,
    ),
  );
}

function readWithPlaces(reader: Reader, type: CompilerType, place: Place): StoredNode {
  const { port } = reader;
  const node = readType(reader, type, place);
  if (node.kind !== "object" || !node.members.length || node.origin === "library") return node;
  const symbols = new Map(valueMembers(port, type).map((symbol) => [JSON.stringify(keyOf(port, symbol)), symbol]));
  // The reader still holds the node and its members, to refine them, so they are changed in place.
  node.members = node.members.filter((member) => {
    const symbol = symbols.get(JSON.stringify(member.key));
    if (symbol && isNamespace(port, type) && isExportedByAccident(port, symbol)) member.optional = true;
    return symbol && Object.assign(member, { at: locateSymbol(port, symbol) });
  });
  return node;
}
