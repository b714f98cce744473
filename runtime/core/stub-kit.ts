import type { Type } from "./type.js";
import type { Callable } from "./values.js";

// All that emitted stubs may use. Compiled programs get published, so it is part of the format.

/**
 * What stubs are given for a type, beside the `State` of each object. Of that they read `source`, where methods are
 * looked up, and `original`, `view` and `routes`. They name a member by its place in the type.
 */
export interface StubKit<State> {
  apply: (method: Callable, self: unknown, args: ArrayLike<unknown>, state: State, member: number) => unknown;
  isViewOf(value: unknown, type: Type): boolean;
  lengthOf(method: unknown): number | undefined;
  withLength<Method>(method: Method, own: number, wanted: number | undefined): Method;
  /** The `this` that a method runs with. */
  self(state: State, receiver: unknown): unknown;
  /** Takes over a call that a stub did not accept. */
  call(state: State, member: number, receiver: unknown, args: ArrayLike<unknown>): unknown;
  /** Takes over a result that a stub did not accept. `Outcome` explains the parameters. */
  result(
    state: State,
    member: number,
    overload: number,
    args: ArrayLike<unknown>,
    result: unknown,
    settler?: unknown,
  ): unknown;
  /** The wrapper for a callback, passed for the parameter `name` of a method that has no overloads. */
  wrap?(state: State, member: number, callback: Callable, type: Type, name: string): unknown;
  /** What the other party gets for a function that such a method has returned. */
  handBack?(state: State, member: number, result: Callable, type: Type): unknown;
  /** Only under `deep`: what the other party gets for the argument `name`, or else for the result. */
  cross?: ((state: State, member: number, value: unknown, type: Type, name?: string) => unknown) | undefined;
}
