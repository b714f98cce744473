import type { Finding } from "../../core/findings.js";
import { joinPath } from "../../core/print.js";
import type { Key, ObjectType, Type } from "../../core/type.js";
import type { MockBoundary } from "./boundary.js";
import type { Settings } from "./options.js";

/** Where a value stands among the mocks that one call of `mock` leads to. */
export interface Place {
  settings: Settings;
  /** Makes a mock, adding to `findings` whatever is wrong with `given`. Mocks nest, and that recursion is passed in. */
  create: (type: ObjectType, given: object | undefined, place: Place, findings: Finding[]) => object;
  /** The mocks that are being made from given objects, which may contain themselves. */
  underWay: Map<object, MockBoundary>;
  /** The mocks that lie too deep to be listed, by type. */
  unlisted: Map<Type, unknown[]>;
  /** From the outermost mock: "users.find". */
  path: string;
  /** The types of the mocks that hold this place, as far up as nothing was given for them. */
  lineage: Type[];
  /** The mock of which it is a member. */
  holder?: { boundary: MockBoundary; key: Key } | undefined;
  /** For a result, the mock whose method gives it. */
  owner?: MockBoundary | undefined;
  /** The `this` of a function that was given for that member. */
  self?: (() => unknown) | undefined;
}

export function placeOfMember(place: Place, boundary: MockBoundary, key: Key): Place {
  return {
    ...place,
    path: joinPath(place.path, key),
    lineage: [...place.lineage, boundary.type],
    holder: { boundary, key },
    owner: undefined,
    self: undefined,
  };
}

export function placeOfItem(place: Place, index: number): Place {
  return { ...place, path: joinPath(place.path, index), holder: undefined, self: undefined };
}
