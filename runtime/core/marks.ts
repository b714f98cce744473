import { sameType } from "./equal.js";
import type { Type } from "./type.js";
import { isObject } from "./values.js";

/** What is known about a view or a wrapper. Every copy of the runtime in a process reads it. */
export interface Mark {
  /** The value that it stands for, which may itself be a view. */
  readonly original: unknown;
  /** A view's type. Wrappers of callbacks and iterators have none. */
  readonly type?: Type;
}

/** Keeps a value on any object, out of sight. */
export interface Marker<Value> {
  new (target: object, mark: Value): object;
  read(value: object): Value | undefined;
}

export const MARKER = /* @__PURE__ */ Symbol.for("quacks.marker");

// The ESM and CommonJS builds meet on `globalThis`.
const shared = globalThis as { [MARKER]?: Marker<Mark> };
let marker: Marker<Mark> | undefined;

/** A class that extends this gets its private fields put on the object that it is given. */
export class Identity {
  constructor(target: object) {
    return target;
  }
}

/**
 * A private field is invisible to reflection, costs far less than a `WeakMap` entry, and asking for
 * it runs no trap of a Proxy.
 */
export function createMarker<Value>(): Marker<Value> {
  return class extends Identity {
    readonly #mark: Value;

    constructor(target: object, mark: Value) {
      super(target);
      this.#mark = mark;
    }

    static read(value: object): Value | undefined {
      return #mark in value ? value.#mark : undefined;
    }
  };
}

export function setMark(target: object, mark: Mark): void {
  marker ??= shared[MARKER] ??= createMarker();
  new marker(target, mark);
}

export function markOf(value: unknown): Mark | undefined {
  return isObject(value) ? (marker ??= shared[MARKER])?.read(value) : undefined;
}

export function isViewOf(value: unknown, type: Type): boolean {
  const own = markOf(value)?.type;
  return !!own && sameType(own, type);
}
