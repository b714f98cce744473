import type { Descriptor } from "./format.js";
import type { Compiled, Member, ObjectType, Type } from "./type.js";

/**
 * A type, as a value. It is opaque: read it with `describe`. The transformer fills each omitted
 * parameter of this type.
 *
 * @example
 * function load<T>(value: unknown, shape?: Shape<T>): T[] {
 *   return coerce<T[]>(value);
 * }
 */
export interface Shape<T> {
  readonly "~quacks": (value: T) => T;
}

/**
 * A `Shape` parameter of this package's own functions; any `Shape<T>` can be passed for it.
 * `Subject` tells the transformer the static type of the value that is checked.
 */
export interface ShapeFor<T, Subject = unknown> extends Shape<T> {
  readonly "~subject"?: Subject;
}

/** The options of a call, unless a shape was passed in their place, as code that no transformer sees may do. */
export function optionsIn<Options extends object, T>(given: Options | Shape<T> | undefined): Options | undefined {
  // Only a shape has the number of a format.
  return given && (given as Partial<EmittedShape>).quacks ? undefined : (given as Options | undefined);
}

/** As a `Subject`: the call's first argument. */
export type FirstArgument = "~firstArgument";

/** As a `Subject`: there is no value yet, and one is to be made with every method of the library types in `T`. */
export type EveryMethod = "~everyMethod";

/** As a `Subject`: there is no value yet, and the JSDoc descriptions in `T` are wanted. */
export type Described = "~described";

/** What the tests that are emitted beside a table may ask of the runtime. Part of the format. */
export interface Kit {
  fits(value: unknown, type: Type): boolean;
  isViewOf(value: unknown, type: Type): boolean;
  agrees(value: unknown, type: ObjectType): boolean;
  has(value: unknown, key: PropertyKey): boolean;
  isModifier(value: unknown, owner: ObjectType, member: Member): boolean;
  isArray(value: unknown): boolean;
  shallowVerdict(value: unknown, type: Type): boolean | undefined;
  wellKnownSymbol(name: string): symbol;
  interpret(value: unknown, type: Type): boolean;
  /** The test of a type that a generic function was given. */
  testOf(input: Type): (value: unknown) => boolean;
  countSteps(steps: number): void;
  stepOver(value: unknown, depth?: number): boolean;
  restartCount(): void;
  /** What format 2 calls `shallowVerdict`. */
  glance: Kit["shallowVerdict"];
  /** What formats 1 and 2 call `wellKnownSymbol`. */
  symbol: Kit["wellKnownSymbol"];
}

/** What a `Shape` is at run time. */
export interface EmittedShape {
  /** The format's number. */
  quacks: number;
  types: Descriptor;
  /** The shapes that `input` nodes stand for. */
  inputs?: unknown[];
  /** For a signed class, the members that each instance holds itself. */
  fields?: string[];
  /** The fast path, by place in the table. */
  fast?: (kit: Kit, types: Type[]) => Record<number, Compiled>;
}
