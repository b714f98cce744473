import { createMarker } from "../check/marks.js";
import type { Marker } from "../check/marks.js";
import { isObject } from "../check/values.js";

type Table = WeakMap<object, unknown>;

const LOANS = /* @__PURE__ */ Symbol.for("quacks.loans");

// On `globalThis`, so that `on` through one build and `off` through the other agree.
const shared = globalThis as { [LOANS]?: Marker<Table> };
let marker: Marker<Table> | undefined;

/** An engine may refuse a private field on a frozen object. */
const ofFrozen = /* @__PURE__ */ new WeakMap<object, Table>();

/**
 * By borrower, what has been lent in place of one value of the caller's. The table lives on the
 * value and not on the borrower: most callbacks die young, and a long-lived `WeakMap` that they
 * pass through costs the collector far more than the call does.
 */
export function loansOf<Loan>(value: object): WeakMap<object, Loan> {
  marker ??= shared[LOANS] ??= createMarker();
  let table = marker.read(value);
  if (!table) {
    const isOpen = Object.isExtensible(value);
    table = (!isOpen && ofFrozen.get(value)) || new WeakMap();
    if (isOpen) new marker(value, table);
    else ofFrozen.set(value, table);
  }
  // A function is always lent in one form, and any other object in another.
  return table as WeakMap<object, Loan>;
}

/** The key that a borrower has in those tables. Primitives share one. */
export function borrowerKey(original: unknown): object {
  return isObject(original) ? original : globalThis;
}
