import type { Key, Type } from "../core/type.js";

// What all the constructors share.

/** The last argument of a constructor: the type's name, or any further fields of it. */
export type Fields = string | object | undefined;

/** A copy of a type with more fields, such as its name or its constraints. */
export function withFields<Made extends Type>(type: Made, fields: Fields): Made {
  return { ...type, ...(typeof fields === "string" ? { name: fields } : fields) };
}

/** The flags of a member or a parameter. The first is bit 0. */
export const FLAGS = ["optional", "readonly", "method", "rest", "writeOnly"] as const;

/**
 * Members or parameters, by name. Each is its type, or a list of its type, its flags and any further fields, which may
 * hold its true name. Where names are missing or repeated, they are given whole as a list.
 */
export type Places<Place> = Record<string, Type | [type: Type, flags: number, fields?: object]> | Place[];

export function listPlaces<Place extends { type: Type }>(places: Places<Place>, nameField: "key" | "name"): Place[] {
  if (Array.isArray(places)) return places;
  return Object.entries(places).map(([name, given]) => {
    const [type, flags = 0, fields] = Array.isArray(given) ? given : [given];
    const place: Record<Key, unknown> = { [nameField]: name, type, ...fields };
    FLAGS.forEach((flag, bit) => flags & (1 << bit) && (place[flag] = true));
    // The emitter wrote these fields from a place of this very kind.
    return place as Place;
  });
}

interface Definition {
  type?: Type | undefined;
}

const unfinished: { definition: Definition; make: () => Type }[] = [];

/**
 * The one type that a definition stands for. It is handed out empty and filled afterwards, so definitions may refer to
 * each other in circles, and a long chain of them needs no call stack. No constructor may look into its parts.
 */
export function define(definition: Definition, make: () => Type): Type {
  if (definition.type) return definition.type;
  // It is whole by the time that the outermost call returns.
  const type = (definition.type = {} as Type);
  if (unfinished.push({ definition, make }) > 1) return type;
  try {
    for (const { definition, make } of unfinished) Object.assign(definition.type ?? {}, make());
    return type;
  } catch (error) {
    // A program's own recursion may have used up the stack. The next use starts afresh.
    for (const { definition } of unfinished) definition.type = undefined;
    throw error;
  } finally {
    unfinished.length = 0;
  }
}
