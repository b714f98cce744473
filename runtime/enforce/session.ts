import type { CallParts, Contract, ContractOptions } from "../contract/contract.js";
import type { ContractError } from "../core/errors.js";
import type { Key, ObjectType, Type } from "../core/type.js";

export interface EnforceOptions extends ContractOptions {
  /** Also checks the calls of functions that the caller passes in, which then arrive as wrappers. */
  callbacks?: boolean;
}

/** As `CallParts`, with the steps of following a value that only some types need. */
export interface EnforceParts extends CallParts {
  /** Puts checks on what a `Map`, a `Set`, an iterable or a promise holds. An iterator needs changes for that. */
  followContents?(session: Session, value: object, type: ObjectType, where: Where, visit: Follow): Changes | undefined;
}

/** What to put in the place of some of an object's members. */
export interface Changes {
  properties: Map<Key, PropertyDescriptor>;
  /** Some member is served by a Proxy, and is no property at all. */
  isServed: boolean;
}

/** Puts checks on a part of a value, and gives the part or its stand-in. */
export type Follow = (value: unknown, type: Type, where: Where) => unknown;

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
  readonly parts: EnforceParts;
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
