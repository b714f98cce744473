import { Identity, markOf } from "../core/marks.js";
import type { Mark, Marker } from "../core/marks.js";
import { isObject } from "../core/values.js";
import type { Contract, ContractOptions } from "./contract.js";

/** The mark of anything that one party was given in place of a value of the other's. */
export interface Wrapping extends Mark {
  readonly options?: ContractOptions | undefined;
  /** For a value of the caller's, the object that it was passed to. */
  readonly recipient?: object | undefined;
  /** For a function, what its calls are held to. */
  readonly contract?: Contract;
}

export const wrappingOf: (value: unknown) => Wrapping | undefined = markOf;

/** Whether a value is what an implementation was given in place of something of the caller's. */
export function isCallersWrapper(value: unknown): boolean {
  return wrappingOf(value)?.recipient !== undefined;
}

type Table = WeakMap<object, unknown>;

/** Markers that come from one text share what the engine learns about them, which slows each down. */
class Passed extends Identity {
  readonly #table: Table;

  constructor(target: object, table: Table) {
    super(target);
    this.#table = table;
  }

  static read(value: object): Table | undefined {
    return #table in value ? value.#table : undefined;
  }
}

const WRAPPERS = /* @__PURE__ */ Symbol.for("quacks.wrappers");

// On `globalThis`, so that `on` through one build and `off` through the other agree.
const shared = globalThis as { [WRAPPERS]?: Marker<Table> };
let marker: Marker<Table> | undefined;

/** An engine may refuse a private field on a frozen object. */
let ofFrozen: WeakMap<object, Table> | undefined;

/**
 * By recipient, what has been passed in place of one value. The table lives on the
 * value and not on the recipient: most callbacks die young, and a long-lived `WeakMap` that they
 * pass through costs the collector far more than the call does.
 */
export function wrappersOf<Entry>(value: object): WeakMap<object, Entry> {
  marker ??= shared[WRAPPERS] ??= Passed;
  let table = marker.read(value) ?? ofFrozen?.get(value);
  if (!table) {
    table = new WeakMap();
    try {
      new marker(value, table);
    } catch {
      (ofFrozen ??= new WeakMap()).set(value, table);
    }
  }
  // Each key's entries have one form, which depends on whether the value is a function.
  return table as WeakMap<object, Entry>;
}

/** As that, but it makes no table. */
export function knownWrapper(value: object, recipient: object): unknown {
  return marker?.read(value)?.get(recipient);
}

/** The key that a recipient has in those tables. Primitives share one. */
export function recipientKey(original: unknown): object {
  return isObject(original) ? original : globalThis;
}
