import { boxed, get } from "./values.js";

/** One way in which a value differs from a type. */
export interface Mismatch {
  /** From the value: "quack", "nest.eggs[2].weight"; "" for the value itself. */
  path: string;
  reason: "missing" | "type" | "signature";
  expected: string;
  received: string;
}

export type Side = "caller" | "implementation";

/** What a `ContractError` says, beside its message. */
export interface Violation {
  blame: Side;
  member: string | symbol;
  path: string;
  expected: string;
  received: string;
  label?: string | undefined;
  mismatches?: readonly Mismatch[];
}

/**
 * `instanceof` by a marker in place of the prototype, so that it holds between the ESM and
 * CommonJS builds. A user's subclass inherits the marker but does not own it, and is tested as usual.
 */
export function isInstance(type: { prototype: object }, value: unknown): boolean {
  const marker = "~quacksError";
  // `isPrototypeOf` takes any value, though it is declared to want an object.
  return Object.hasOwn(type.prototype, marker)
    ? get(boxed(value), marker) === get(type.prototype, marker)
    : Object.prototype.isPrototypeOf.call(type.prototype, value as object);
}

/**
 * The value does not fit the type.
 *
 * @example
 * if (error instanceof CoercionError) console.table(error.mismatches);
 */
export class CoercionError extends TypeError {
  override name = "CoercionError";
  declare readonly mismatches: readonly Mismatch[];

  constructor(message?: string, mismatches: readonly Mismatch[] = []) {
    super(message);
    this.mismatches = mismatches;
  }

  /** @internal */
  get "~quacksError"(): string {
    return "CoercionError";
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(this, value);
  }
}

/**
 * A call, read or write through a view broke the interface.
 *
 * @example
 * if (error instanceof ContractError && error.blame === "implementation") disable(plugin);
 */
export class ContractError extends TypeError {
  override name = "ContractError";
  declare readonly blame: Side;
  /** The member that was used; "" when the view itself was called. */
  declare readonly member: string | symbol;
  /** From the parameter's name, "result" or the property's name: "order.tags[1]", "result.id". */
  declare readonly path: string;
  declare readonly expected: string;
  declare readonly received: string;
  /** The `label` among the options. */
  readonly label: string | undefined;
  /** Every way in which the value is wrong, up to 100. `path`, `expected` and `received` are those of the first. */
  readonly mismatches: readonly Mismatch[] = [];

  constructor(message?: string, violation?: Violation) {
    super(message);
    Object.assign(this, violation);
  }

  /** @internal */
  get "~quacksError"(): string {
    return "ContractError";
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(this, value);
  }
}

/**
 * A member that a partial implementation left out was used.
 *
 * @example
 * assert.throws(() => partial<Duck>({}).quack(1), NotImplementedError);
 */
export class NotImplementedError extends Error {
  override name = "NotImplementedError";
  readonly member: string | symbol;

  constructor(message?: string, member: string | symbol = "") {
    super(message);
    this.member = member;
  }

  /** @internal */
  get "~quacksError"(): string {
    return "NotImplementedError";
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(this, value);
  }
}

/**
 * The transformer did not fill in a shape, or its format is unknown to this runtime.
 *
 * @example
 * // Throws when compiled by plain `tsc`:
 * coerce<Duck>(value);
 */
export class SetupError extends Error {
  override name = "SetupError";

  /** @internal */
  get "~quacksError"(): string {
    return "SetupError";
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(this, value);
  }
}

/** Starts an error's stack at whoever called `entry`, where the engine allows it. */
export function thrownAt<E extends Error>(entry: unknown, error: E): E {
  // JavaScriptCore, known by `line`, drops the frames of tail calls, and would find no `entry` and keep nothing.
  if ("line" in error) return error;
  // Not every engine has `captureStackTrace`, and the standard library's types omit it.
  (Error as { captureStackTrace?(error: Error, entry: unknown): void }).captureStackTrace?.(error, entry);
  return error;
}
