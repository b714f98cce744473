import type { Finding, Suspect } from "../core/findings.js";
import { hasBrand } from "../core/reflect.js";
import { contentsOf } from "../kinds/built-in.js";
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

/** In characters. A body with one huge key, or a great depth, would otherwise have it repeated in every issue. */
const ROOM_FOR_PATHS = 20_000;

/** The first finding, and those after it whose paths there is room for. */
export function withinBounds(findings: Finding[]): Finding[] {
  let length = 0;
  return findings.filter(({ path }, index) => (length += path.length) <= ROOM_FOR_PATHS || !index);
}

export function toIssues(findings: Finding[]): Issue[] {
  const mapKeys = new Map<unknown, unknown[]>();
  const keysOf = (map: unknown): unknown[] => {
    if (!mapKeys.has(map)) mapKeys.set(map, contentsOf(map, Map, "keys") ?? []);
    return mapKeys.get(map) ?? [];
  };
  return findings.map((finding) => ({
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
