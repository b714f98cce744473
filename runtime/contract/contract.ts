import type { ContractError, Side } from "../core/errors.js";
import type { Finding } from "../core/findings.js";
import { signaturesOf } from "../core/queries.js";
import type { Key, Member, Signature, Skips, Type } from "../core/type.js";
import type { Callable } from "../core/values.js";

export interface ContractOptions {
  /** Names the value in errors, such as a plugin's file. */
  label?: string;
  /** Receives each violation in place of a throw; the call goes on. */
  onViolation?: (error: ContractError) => void;
  /** The party whose values are not checked, so that it is never at fault. */
  trust?: Side;
  /** Runs around each method call, inside the checks. */
  around?: (call: { member: string | symbol; args: unknown[] }, proceed: (args?: unknown[]) => unknown) => unknown;
}

/**
 * The line between two parties, drawn around one object: its owner. Checking a call is the same at
 * every boundary; what the other party gets for an object that crosses is the boundary's to say.
 */
export interface Boundary {
  /** The owner's type. */
  readonly type: Type;
  /** The party that supplied the owner. */
  readonly provider: Side;
  readonly options: ContractOptions | undefined;
  readonly parts: CallParts;
  /** Values cross as themselves. So one that is only reported still crosses, and a promise that is only watched stays itself. */
  readonly isInPlace?: boolean;
  /** The members that are not read when a value of this type is checked here. */
  skipsFor?(type: Type): Skips | undefined;
  /** Gives those of a violation's findings that are to be made an error of. By default, they all are. */
  sift?(contract: Contract, blame: Side, findings: Finding[]): Finding[];
  /** Whether a value is the owner, handed out as its own type. It then needs no check. */
  isOwner(value: unknown, type: Type, from: Side): boolean;
  /** False for a value that is sure to cross as it is, which spares working out its type and path. */
  mayExchange(value: unknown): boolean;
  /** What the other party gets for a value that fits `type` and comes from `from`. */
  cross(contract: Contract, value: unknown, type: Type, from: Side, path: string): unknown;
  /** The function that is on the stack while a member is read or called. */
  entryOf(member: Key): unknown;
}

/** What one function, or one property, is held to. */
export interface Contract {
  /** The boundary that it belongs to, or that it crossed. */
  boundary: Boundary;
  member: Key;
  signatures: Signature[];
  /** The party that supplied the function, and so answers for its results. */
  provider: Side;
  /** For a function that crossed the boundary, where it did: "listener", "result". */
  path?: string;
  /** The function that the user called, so that stacks start at their line. */
  entry?: unknown;
  /** For a checked function, an object that stands for the one call in hand. */
  call?: object;
  /** For what a promise gives, an error that holds the stack of the call that returned the promise. */
  callSite?: Error;
}

/** A misspelt party would leave both checked without a word. JavaScript callers have no compiler to tell them. */
export function assertTrustIsKnown({ trust }: ContractOptions = {}): void {
  if (trust !== undefined && trust !== "caller" && trust !== "implementation")
    throw new TypeError('The option `trust` must be "caller" or "implementation".');
}

export function contractOf(boundary: Boundary, { key, type }: Member): Contract {
  return { boundary, member: key, signatures: signaturesOf(type), provider: boundary.provider };
}

export function opposite(side: Side): Side {
  return side === "caller" ? "implementation" : "caller";
}

/** The path of a parameter, or of "result". */
export function pathIn({ path }: Contract, name: string): string {
  return path ? `${path}.${name}` : name;
}

/** Whether nothing about a call may change, not even when its promise settles. */
export function watchesOnly({ isInPlace, options }: Boundary): boolean {
  return !!isInPlace && !!options?.onViolation;
}

/** An argument, or a `this`, that does not fit one signature. */
export interface WrongArgument {
  value: unknown;
  type: Type;
  path: string;
  /** How many arguments come before it. A wrong `this` counts as the last. */
  position: number;
}

/**
 * The steps of a call that only some types need. A compiled call site passes those that its type does, so a bundle
 * holds no others. They belong to that site's boundaries, and no module shares them with another.
 */
export interface CallParts {
  wrapCallback?(outer: Contract, callback: Callable, type: Type, path: string, recipient: object): object;
  wrapperAt?(
    boundary: Boundary,
    member: Key,
    callback: Callable,
    type: Type,
    path: string,
    recipient: object,
  ): object | undefined;
  withRejection?(contract: Contract, passed: unknown[]): unknown[];
  errorFirstSignatures?(contract: Contract, args: unknown[]): Signature[];
  contenders?(contract: Contract, args: unknown[]): Signature[];
  instanceFor?(signature: Signature, args: ArrayLike<unknown>): Signature;
  nearestFaults?(faults: WrongArgument[][]): WrongArgument[];
  anyOf?(types: Type[]): Type;
  checkGuard?(contract: Contract, signatures: Signature[], receiver: unknown, args: unknown[], result: unknown): void;
  followPromise?(contract: Contract, signatures: Signature[], type: Type, result: object): object | undefined;
  checkResolved?(contract: Contract, signatures: Signature[], value: unknown, settler: unknown): unknown;
  keepPromise?(contract: Contract, signatures: Signature[], type: Type, result: object): object | undefined;
  isIgnored?(result: unknown, type: Type): boolean;
}

/** One type for a value that may fit any of several. There are several only under overloads. */
export function eitherOf({ boundary }: Contract, types: Type[]): Type {
  return boundary.parts.anyOf?.(types) ?? types[0] ?? { kind: "never" };
}

export function joinParts<Parts extends CallParts>(list: Parts[]): Parts {
  // `Object.assign` is declared to give `any` for a list of sources.
  return Object.assign({}, ...list) as Parts;
}
