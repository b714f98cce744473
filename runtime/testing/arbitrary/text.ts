import { constantFrom, oneof, tuple } from "fast-check";
import type { Arbitrary } from "fast-check";
import type { Casing } from "../../core/format.js";
import type { Type } from "../../core/type.js";
import type { Maker } from "./maker.js";
import { bigints, numbers, strings } from "./sized.js";

/** Text that is likely to fit a type, or to spell one of its values in a template. */
export function texts(maker: Maker, type: Type): Arbitrary<string> {
  const inner = (part: Type): Arbitrary<string> => texts(maker, part);
  switch (type.kind) {
    case "template":
      return tuple(...type.of.map(inner)).map((pieces) => String.raw({ raw: type.texts }, ...pieces));
    case "casing":
      return inner(type.type).map((text) => recase(text, type.casing));
    case "number":
      return numbers(maker).filter(Number.isFinite).map(String);
    case "bigint":
      return bigints(maker).map(String);
    case "literal":
      return constantFrom(...type.values.map(String));
    case "union":
      return oneof(...type.of.map(inner));
    case "intersection": {
      // One part may say how the text starts, and another how it ends.
      const parts = type.of.map(inner);
      const all = tuple(...parts);
      return oneof(
        ...parts,
        all.map((each) => each.join("")),
        all.map((each) => [...each].reverse().join("")),
      );
    }
    default:
      return strings(maker);
  }
}

function recase(text: string, casing: Casing): string {
  const end = casing.endsWith("case") ? text.length : 1;
  const part = text.slice(0, end);
  return (/^(Upper|Cap)/.test(casing) ? part.toUpperCase() : part.toLowerCase()) + text.slice(end);
}
