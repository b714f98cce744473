import { armsOf, fitsAnything, partsOf } from "../core/queries.js";
import type { Type } from "../core/type.js";

const HOLDS_CALLS = /* @__PURE__ */ Symbol();
const HOLDS_FUNCTIONS = /* @__PURE__ */ Symbol();

type Noted = Type & { [HOLDS_CALLS]?: boolean; [HOLDS_FUNCTIONS]?: boolean };

/** The types of what a value of this type holds, or gives when it is awaited or iterated. */
function heldBy(type: Type): Type[] {
  const isContainer = type.kind === "object" && type.holds !== "other";
  const contents = isContainer ? [...(type.of ?? []), type.returns, type.asyncIterator] : [];
  return type.gap === "tag" ? [] : [...partsOf(type), ...contents, type.awaited].filter((part) => !!part);
}

function holdsSome(root: Type, test: (type: Type) => boolean): boolean {
  const reached = new Set([root]);
  for (const type of reached) {
    if (test(type)) return true;
    for (const part of heldBy(type)) reached.add(part);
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
