import type { Contract, ContractOptions } from "../contract/contract.js";
import type { Type } from "../descriptor/type.js";

export interface EnforceOptions extends ContractOptions {
  /** Also checks the calls of functions that the caller passes in, which then arrive as wrappers. */
  callbacks?: boolean;
}

/** Where a value was met. A function that is found there is checked under this contract, with its own signatures. */
export type Where = Omit<Contract, "signatures">;

/** What one call of `enforce` shares with all that it leads to. */
export interface Session {
  /** The object that the user gave. */
  readonly root: unknown;
  options: EnforceOptions;
  /** How many checked calls are on the stack. */
  depth: number;
  /** The caller has passed a function, so a call that is made within another may be the caller's all the same. */
  hasCallbacks: boolean;
  /** By their originals. Other sessions, with other options, make their own. */
  readonly standIns: WeakMap<object, object[]>;
  /** Puts checks on a value of the implementation's, and gives it or its stand-in. The recursion is passed in. */
  follow(value: unknown, type: Type, where: Where): unknown;
}

/** Runs a checked call. */
export function within<Result>(session: Session, run: () => Result): Result {
  session.depth++;
  try {
    return run();
  } finally {
    session.depth--;
  }
}
