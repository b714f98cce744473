import { armsOf, fitsAnything } from "../core/type.js";
import type { Type } from "../core/type.js";

const HOLDS_CALLS = /* @__PURE__ */ Symbol();
const HOLDS_FUNCTIONS = /* @__PURE__ */ Symbol();

type Noted = Type & { [HOLDS_CALLS]?: boolean; [HOLDS_FUNCTIONS]?: boolean };

/** The types of what a value of this type holds. */
function partsOf(type: Type): Type[] {
  const lazy = [type.awaited, type.kind === "object" ? type.asyncIterator : undefined].filter((each) => !!each);
  return [...storedPartsOf(type), ...lazy];
}

function storedPartsOf(type: Type): Type[] {
  if (type.kind === "array") return [type.type];
  if (type.kind === "tuple") return type.elements.map((element) => element.type);
  if (type.kind === "union" || type.kind === "intersection") return type.gap === "tag" ? [] : type.of;
  if (type.kind !== "object") return [];
  const places = [...type.members, ...(type.indexes ?? [])].map((place) => place.type);
  return [...places, ...(type.holds === "other" ? [] : (type.of ?? [])), ...(type.returns ? [type.returns] : [])];
}

function holdsSome(root: Type, test: (type: Type) => boolean): boolean {
  const reached = new Set([root]);
  for (const type of reached) {
    if (test(type)) return true;
    for (const part of partsOf(type)) reached.add(part);
  }
  return false;
}

function hasCalls(type: Type): boolean {
  if (type.kind !== "object") return false;
  // An iterator's items can be checked only as its `next` is called.
  const yields = type.holds === "items" && !!type.of?.some((item) => !fitsAnything(item));
  return yields || [type.calls, type.constructs, type.creates].some((signatures) => signatures?.length);
}

/** Whether there is anything to put checks on in a value of this type. */
export function leadsToCalls(type: Noted): boolean {
  return (type[HOLDS_CALLS] ??= holdsSome(type, hasCalls));
}

/** Whether a value of this type may hold something that could later be taken for the implementation's. */
export function mayHoldFunctions(type: Noted): boolean {
  const isOpen = (each: Type): boolean =>
    fitsAnything(each) ||
    each.kind === "nonPrimitive" ||
    (each.kind === "object" &&
      (!!(each.calls ?? each.constructs ?? each.gap) || (!each.brand && !each.members.length && !each.indexes)));
  return (type[HOLDS_FUNCTIONS] ??= holdsSome(type, (each) => armsOf(each).some(isOpen)));
}
