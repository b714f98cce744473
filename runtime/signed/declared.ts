import type { Descriptor } from "../core/format.js";
import { link } from "../core/link.js";
import type { Type } from "../core/type.js";
import { bigintLiteral, bits, literal } from "../kinds/literal.js";
import { casing, template } from "../kinds/template.js";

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
      return template(type.texts, type.of, type);
    case "casing":
      return casing(type.casing, type.type, type);
    default:
      return type;
  }
}

/** The type that a signed class declares. It is only compared and printed, which takes the rules of scalars alone. */
export function loadDeclared(descriptor: Descriptor): Type | undefined {
  return link(descriptor).map((type) => Object.assign(type, scalarFor(type)))[0];
}
