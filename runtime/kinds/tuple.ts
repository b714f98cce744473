import { eachElement } from "../core/fits.js";
import type { Element, Type, Visit } from "../core/type.js";
import { withFields } from "./define.js";
import type { Fields } from "./define.js";

export function tuple(elements: Element[], fields?: Fields): Type {
  const least = elements.filter(({ optional, rest }) => !optional && !rest).length;
  const most = elements.some(({ rest }) => rest) ? Infinity : elements.length;
  const shallowVerdict = (value: unknown): false | undefined =>
    Array.isArray(value) && value.length >= least && value.length <= most && undefined;
  const eachPart = (list: unknown[], visit: Visit): boolean => eachElement(list, elements, visit);
  return withFields({ kind: "tuple", elements, shallowVerdict, eachPart }, fields);
}
