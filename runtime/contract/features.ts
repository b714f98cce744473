import type { Key, Signature, Type } from "../core/type.js";
import type { Callable } from "../core/values.js";
import type { Boundary, Contract } from "./contract.js";

interface ContractFeatures {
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
  checkGuard?(contract: Contract, signatures: Signature[], receiver: unknown, args: unknown[], result: unknown): void;
  followPromise?(contract: Contract, signatures: Signature[], type: Type, result: object): object | undefined;
  checkResolved(contract: Contract, signatures: Signature[], value: unknown, settler: unknown): unknown;
}

/** As `check/features.ts`. */
export const contracts = {} as ContractFeatures;
