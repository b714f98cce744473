import { fitsAnything } from "../../runtime/descriptor/type.js";
import type { Type } from "../../runtime/descriptor/type.js";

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
}

/** The parts that a check looks at. Signatures are not among them. */
export function partsOf(type: Type): Type[] {
  if (type.kind === "array") return [type.type];
  if (type.kind === "tuple") return type.elements.map((element) => element.type);
  if (type.kind === "union" || type.kind === "intersection") return type.of;
  return type.kind === "object" ? [...type.members, ...(type.indexes ?? [])].map((place) => place.type) : [];
}

function itemsOf(type: Type): Type[] {
  if (type.kind === "tuple")
    return type.elements.filter(({ rest }) => rest).flatMap((element) => itemsOf(element.type));
  const items =
    type.kind === "array" ? [type.type] : type.kind === "object" ? (type.indexes ?? []).map((index) => index.type) : [];
  return items.filter((item) => !fitsAnything(item));
}

function closure(start: Type[], next: (type: Type) => Type[]): Set<Type> {
  const reached = new Set(start);
  for (const type of reached) for (const part of next(type)) reached.add(part);
  return reached;
}

export function analyse(types: Type[]): Reach {
  const paths = new Map<Type, number>();
  const countPaths = (type: Type): number => {
    if (!paths.has(type))
      paths.set(type, Infinity).set(
        type,
        partsOf(type).reduce((sum, part) => sum + countPaths(part), 1),
      );
    return paths.get(type) ?? 1;
  };
  const wholes = new Map(types.map((type): [Type, Type[]] => [type, []]));
  for (const type of types) for (const part of partsOf(type)) wholes.get(part)?.push(type);
  const around = (parts: Type[]): Set<Type> => closure(parts, (type) => wholes.get(type) ?? []);

  const unbounded = new Set(types.filter((type) => countPaths(type) > MOST_PATHS));
  const repeated = closure([...unbounded, ...types.flatMap(itemsOf)], partsOf);
  const inner = types.filter((type) => itemsOf(type).length > 0 && repeated.has(type));
  const fuelled = around([...unbounded, ...inner]);
  return {
    isUnbounded: (type) => unbounded.has(type),
    isRepeated: (type) => repeated.has(type),
    needsFuel: (type) => fuelled.has(type),
  };
}
