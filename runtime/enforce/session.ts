import type { Contract, ContractOptions } from "../contract/contract.js";
import type { Type } from "../core/type.js";
import type { ContractError } from "../core/errors.js";

export interface EnforceOptions extends ContractOptions {
  /** Also checks the calls of functions that the caller passes in, which then arrive as wrappers. */
  callbacks?: boolean;
}

export type Listener = (error: ContractError) => void;

/** Hears what `around` and `onViolation` cannot tell: whose member is used, and which call a violation belongs to. */
export interface Observer {
  /** Runs around a call and its checks. The listener that it gives hears of that call alone, its promise included. */
  call(contract: Contract, receiver: unknown, proceed: (listener: Listener) => unknown): unknown;
  /** Hears of the rest, such as a getter of an object of this type. */
  violation(owner: Type, error: ContractError): void;
}

/** Where a value was met. A function that is found there is checked under this contract, with its own signatures. */
export type Where = Omit<Contract, "signatures">;

/** What one call of `enforce` shares with all that it leads to. */
export interface Session {
  /** The object that the user gave. */
  readonly root: unknown;
  options: EnforceOptions;
  /** When it was given those options, as a number from `nextTurn`. */
  turn: number;
  /** Some object that it leads to has, or had, the checks of another session. */
  sharesObjects?: boolean;
  /** It takes the place of the options. */
  readonly observer: Observer | undefined;
  /** `around`, `trust` or an observer needs each call interpreted. It is kept apart from them because each call asks. */
  isIntercepted: boolean;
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

/** Counts a call as being on the stack while it runs. */
export function within(session: Session, run: (contract: Contract) => unknown, contract: Contract): unknown {
  if (!session.depth++) {
    session.mayCallBack = false;
    session.doubtful = undefined;
  }
  try {
    return run(contract);
  } finally {
    session.depth--;
  }
}
