import type { ViewOptions } from "../view/options.js";

export interface AdaptOptions<T> extends ViewOptions {
  /** Member of T -> the name it has on the value. */
  rename?: { [K in keyof T]?: PropertyKey };
  /** Lets `getName()`, `isOpen()` and `setName(x)` stand for `name` and `open`, and the reverse. */
  accessors?: boolean;
  /** Objects asked, in order, for members that the value lacks. */
  delegates?: readonly unknown[];
  /** Used for members that nothing else supplies. */
  defaults?: Members<T>;
  /** What an absent member does. Unset, it is a mismatch; `partial` starts from "throw". */
  missing?: "throw" | "neutral" | ((member: string | symbol, args: unknown[]) => unknown);
  /** Tried in order when the value does not fit by itself. */
  adapters?: readonly Adapter<never, T>[];
}

/** Some of the members of `T`, in which `this` is the finished view. */
export type Members<T> = Partial<T> & ThisType<T>;

/** Some of the members of `T`, each of which may be partial in turn. */
export type DeepMembers<T> = T extends (...args: never[]) => unknown ? T : { [K in keyof T]?: DeepMembers<T[K]> };

/** What `partial` takes. */
export type PartialMembers<T> = Members<T> | ({ [K in keyof T]?: DeepMembers<T[K]> } & ThisType<T>);

export type SoleMethod<T> = Extract<T[keyof T], (...args: never[]) => unknown>;

/** For each member of `To`, its name in `From` or a function that stands for it. */
export type Mapping<From, To> = {
  [K in keyof To]?:
    | keyof From
    | (NonNullable<To[K]> extends (...args: infer A) => infer R
        ? (self: From, ...args: A) => R
        : (self: From) => To[K]);
};

export interface Adapter<From, To> {
  (value: From, options?: ViewOptions): To;
}

/** The options as the resolver sees them, with `T` erased. */
export interface Recipe extends Omit<AdaptOptions<unknown>, "rename" | "defaults" | "missing"> {
  rename?: object | undefined;
  defaults?: object | undefined;
  missing?: AdaptOptions<unknown>["missing"];
  overrides?: object | undefined;
  /** The overrides are all that there is, as in `partial`. It holds those that are being made partial in turn. */
  partial?: Set<unknown>;
  /** An adapter's mapping: names, as in `rename`, or functions of the value. */
  mapping?: object | undefined;
}
