import type { Type } from "../core/type.js";
import { bigintLiteral, bits, literal } from "./literal.js";
import { casing, template } from "./template.js";

/** A scalar type with the rules of its kind. Any other type is given back as it is. */
export function scalarFor(type: Type): Type {
  switch (type.kind) {
    case "literal":
      return literal(type.values, type);
    case "bigintLiteral":
      return bigintLiteral(type.digits, type);
    case "bits":
      return bits(type.mask, type);
    case "template":
      return template(type.texts, type.of.map(scalarFor), type);
    case "casing":
      return casing(type.casing, scalarFor(type.type), type);
    default:
      return type;
  }
}
