import { fitsAnything } from "../../runtime/core/type.js";
import type { Type } from "../../runtime/core/type.js";
import { needsMembers } from "./built-ins.js";
import { isInput } from "./inputs.js";

/** More parts than this, counting every path, and a type is treated like a recursive one. */
const MOST_PATHS = 500;

/**
 * Where a plain recursive predicate could take more than linear time, on shared or cyclic values.
 * Only there does it count its steps, so flat types pay nothing.
 */
export interface Reach {
  /** It contains itself, or has very many paths. */
  isUnbounded(type: Type): boolean;
  /** One check may meet it any number of times. */
  isRepeated(type: Type): boolean;
  /** It, or a part of it, counts steps. */
  needsFuel(type: Type): boolean;
  /** It holds a list or a record, or is an item of one. */
  mayBeLong(type: Type): boolean;
  /** A check of the table's first type may meet it. */
  isInFirst(type: Type): boolean;
}

/** The types of the keys and values of a `Map` or a `Set`, unless they take anything. */
export function contentsOf(type: Type): Type[] {
  const contents = type.kind === "object" && (type.holds === "entries" || type.holds === "values") && type.of;
  return contents && !contents.every(fitsAnything) ? contents : [];
}

/** The parts that the interpreter may look at. Signatures are not among them. */
export function partsOf(type: Type): Type[] {
  if (type.kind === "array") return [type.type];
  if (type.kind === "tuple") return type.elements.map((element) => element.type);
  if (type.kind === "union" || type.kind === "intersection") return type.of;
  if (type.kind !== "object") return [];
  return [...[...type.members, ...(type.indexes ?? [])].map((place) => place.type), ...contentsOf(type)];
}

/** The parts that a predicate looks at. It leaves the members of a built-in's polyfill to the interpreter. */
export function testedPartsOf(type: Type): Type[] {
  return type.kind === "object" && type.brand && !needsMembers(type) ? contentsOf(type) : partsOf(type);
}

function itemsOf(type: Type): Type[] {
  if (type.kind === "tuple")
    return type.elements.filter(({ rest }) => rest).flatMap((element) => itemsOf(element.type));
  const items =
    type.kind === "array" ? [type.type] : type.kind === "object" ? (type.indexes ?? []).map((index) => index.type) : [];
  return [...items, ...contentsOf(type)].filter((item) => !fitsAnything(item));
}

function closure(start: Type[], next: (type: Type) => Type[]): Set<Type> {
  const reached = new Set(start);
  for (const type of reached) for (const part of next(type)) reached.add(part);
  return reached;
}

export function analyse(types: Type[], next = partsOf): Reach {
  const paths = new Map<Type, number>();
  const countPaths = (type: Type): number => {
    if (!paths.has(type))
      paths.set(type, Infinity).set(
        type,
        next(type).reduce((sum, part) => sum + countPaths(part), 1),
      );
    return paths.get(type) ?? 1;
  };
  const wholes = new Map(types.map((type): [Type, Type[]] => [type, []]));
  for (const type of types) for (const part of next(type)) wholes.get(part)?.push(type);
  const around = (parts: Type[]): Set<Type> => closure(parts, (type) => wholes.get(type) ?? []);

  const unbounded = new Set(types.filter((type) => countPaths(type) > MOST_PATHS));
  const repeated = closure([...unbounded, ...types.flatMap(itemsOf)], next);
  const inner = types.filter((type) => (itemsOf(type).length > 0 || isInput(type)) && repeated.has(type));
  const fuelled = around([...unbounded, ...inner]);
  const inFirst = closure(types.slice(0, 1), next);
  const holders = around(types.filter((type) => itemsOf(type).length));
  const items = new Set(types.flatMap(itemsOf));
  return {
    mayBeLong: (type) => holders.has(type) || items.has(type),
    isInFirst: (type) => inFirst.has(type),
    isUnbounded: (type) => unbounded.has(type),
    isRepeated: (type) => repeated.has(type),
    needsFuel: (type) => fuelled.has(type),
  };
}
