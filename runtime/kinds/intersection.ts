import { shallowVerdict } from "../core/fits.js";
import type { Type, Visit } from "../core/type.js";
import { withFields } from "./define.js";
import type { Fields } from "./define.js";

type Intersection = Type & { of: Type[] };

function verdictOfParts(this: Intersection, value: unknown): boolean | undefined {
  const verdicts = this.of.map((part) => shallowVerdict(value, part));
  return !verdicts.includes(false) && (!verdicts.includes(undefined) || undefined);
}

function eachPart(this: Intersection, value: unknown, visit: Visit): boolean {
  return this.of.every((part) => visit(value, part));
}

/** An intersection that the compiler cannot make one object type of, such as `string[] & { total: number }`. */
export function intersection(of: Type[], fields?: Fields): Type {
  return withFields({ kind: "intersection", of, shallowVerdict: verdictOfParts, eachPart }, fields);
}
