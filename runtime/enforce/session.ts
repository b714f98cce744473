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
  /** The outermost call that is running was given a function, or an object that may have some. */
  mayCallBack?: boolean;
  /** The arguments of the calls made within that call, each with the parts of it that were taken for the caller's. */
  doubtful?: WeakMap<object, object[]> | undefined;
  /** By their originals. Other sessions, with other options, make their own. */
  readonly standIns: WeakMap<object, object[]>;
  /** Puts checks on a value of the implementation's, and gives it or its stand-in. The recursion is passed in. */
  follow(value: unknown, type: Type, where: Where): unknown;
}

/** Runs a checked call. */
export function within<Result>(session: Session, run: () => Result): Result {
  if (!session.depth++) {
    session.mayCallBack = false;
    session.doubtful = undefined;
  }
  try {
    return run();
  } finally {
    session.depth--;
  }
}
