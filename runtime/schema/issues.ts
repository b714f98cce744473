import { findMismatches } from "../core/findings.js";
import type { Suspect } from "../core/findings.js";
import { hasBrand } from "../core/reflect.js";
import { contentsOf } from "../kinds/built-in.js";
import type { Type } from "../core/type.js";
import { messageOf } from "./messages.js";

/**
 * One way in which a value differs from a schema's type.
 *
 * @example
 * const issue: Issue = { message: "Expected number, received string", path: ["lines", 0, "price"] };
 */
export interface Issue {
  message: string;
  /** The keys that lead from the value to the place. */
  path: PropertyKey[];
}

/** Empty just when the value fits. */
export function findIssues(value: unknown, type: Type): Issue[] {
  const mapKeys = new Map<unknown, unknown[]>();
  const keysOf = (map: unknown): unknown[] => {
    if (!mapKeys.has(map)) mapKeys.set(map, contentsOf(map, Map, "keys") ?? []);
    return mapKeys.get(map) ?? [];
  };
  return findMismatches(value, type).map((finding) => ({
    message: messageOf(finding, finding.at?.owner?.key === "keys" && isMap(finding.at.owner.owner)),
    path: pathOf(finding.at, keysOf),
  }));
}

function isMap(place: Suspect | undefined): boolean {
  return place?.type.kind === "object" && place.type.holds === "entries" && hasBrand(place.value, "Map");
}

function pathOf(at: Suspect | undefined, keysOf: (map: unknown) => unknown[]): PropertyKey[] {
  const path: PropertyKey[] = [];
  for (let place = at; place?.owner; place = place.owner) {
    const { key, owner } = place;
    // A map is walked as two lists, `keys` and `values`, which are no part of the value.
    if (key === undefined || isMap(owner)) continue;
    const outer = owner.owner;
    if (typeof key !== "number" || !outer) path.push(key);
    else if (isMap(outer)) path.push(asKey(keysOf(outer.value)[key]) ?? key);
    // What a tuple spreads from a type parameter is walked as a list of its own.
    else if (outer.type.kind === "tuple" && owner.key === undefined)
      path.push(key + outer.type.elements.findIndex(({ rest }) => rest));
    else path.push(key);
  }
  return path.reverse();
}

function asKey(key: unknown): PropertyKey | undefined {
  return typeof key === "string" || typeof key === "number" || typeof key === "symbol" ? key : undefined;
}
