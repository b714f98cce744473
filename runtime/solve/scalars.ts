import type { Constraints, Literal } from "../core/format.js";
import type { Type } from "../core/type.js";
import { numbersWithin } from "./numbers.js";
import type { Build } from "./search.js";
import { stringsWithin } from "./strings.js";

function partsOf(type: Type): Type[] {
  return type.kind === "intersection" ? [type, ...type.of.flatMap(partsOf)] : [type];
}

export function constraintsOf(type: Type): Constraints[] {
  return partsOf(type).flatMap((part) => part.constraints ?? []);
}

/** Builds the values of a type of numbers or strings. Whatever it aims at, it gives only what `accepts` does. */
export function scalarsOf(type: Type, accepts: (value: Literal) => boolean): Build<Literal> | undefined {
  const build = candidatesOf(type, accepts);
  return (
    build &&
    ((decide) => {
      const value = build(decide);
      return value !== undefined && accepts(value) ? value : undefined;
    })
  );
}

function candidatesOf(type: Type, accepts: (value: Literal) => boolean): Build<Literal> | undefined {
  const parts = partsOf(type);
  const literal = parts.find((part) => part.kind === "literal");
  if (literal) {
    const values = literal.values.filter(accepts);
    return (decide) => values[decide(values.length - 1)];
  }
  const all = constraintsOf(type);
  const bits = parts.find((part) => part.kind === "bits");
  if (bits) return numbersWithin([...all, { integer: true, minimum: 0, maximum: bits.mask >>> 0 }]);
  if (parts.some(({ kind }) => kind === "number")) return numbersWithin(all);
  return parts.some(({ kind }) => /string|template|casing/.test(kind)) ? stringsWithin(type, all) : undefined;
}
