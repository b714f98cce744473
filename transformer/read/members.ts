import type { ElementOf, MemberOf, StoredKey } from "../../runtime/descriptor/format.js";
import type { CompilerSymbol, CompilerType } from "../compiler/port.js";
import { refDefined } from "./elements.js";
import { definedArms, isCallable, isLibrarySymbol, isOptional } from "./facts.js";
import type { Place, Reader } from "./reader.js";
import { isSpeltAsMethod, keyOf } from "./symbols.js";
import { hasTag } from "./tags.js";

export function readMembers(reader: Reader, symbols: CompilerSymbol[], outer: Place): MemberOf<number, StoredKey>[] {
  const { port } = reader;
  if (!symbols.length) return [];
  const types = port.typesOf(symbols);
  const readonly = port.areReadonly(symbols);
  return symbols.flatMap((symbol, index) => {
    const key = keyOf(port, symbol);
    const type = types[index];
    if (key === undefined || !type) return [];
    const place = {
      ...outer,
      isTop: false,
      inLibrary: isLibrarySymbol(port, symbol),
      member: typeof key === "string" ? key : key.symbol,
    };
    const optional = isOptional(port, symbol);
    const ref = hasTag(port, symbol, "unchecked")
      ? refUnchecked(reader, type)
      : optional
        ? refDefined(reader, type, place)
        : reader.ref(type, place);

    return {
      key,
      type: ref,
      optional: optional || undefined,
      readonly: readonly[index] || undefined,
      method: isSpeltAsMethod(port, symbol) || undefined,
    };
  });
}

/** Anything fits, but a method must still run on the original. */
function refUnchecked(reader: Reader, type: CompilerType): number {
  const any = reader.add({ kind: "any" });
  const of = [any];
  if (definedArms(reader.port, type).every((arm) => isCallable(reader.port, arm))) {
    const parameters: ElementOf<number>[] = [
      { name: "args", type: reader.add({ kind: "array", type: any }), rest: true },
    ];
    of.push(reader.add({ kind: "object", members: [], calls: [{ parameters, returns: any }] }));
  }
  return reader.add(of.length > 1 ? { kind: "union", name: "any", of, gap: "tag" } : { kind: "any", gap: "tag" });
}
