import { acceptArguments, OWN } from "../../contract/arguments.js";
import { admits, findingsAt, report } from "../../contract/blame.js";
import type { Boundary, Contract } from "../../contract/contract.js";
import { everyCallPart } from "../../contract/every-part.js";
import type { ContractError } from "../../core/errors.js";
import { shallowVerdict } from "../../core/fits.js";
import { joinPath } from "../../core/print.js";
import { armsOf, isNullish, signaturesOf } from "../../core/queries.js";
import type { Member, Skips, Type } from "../../core/type.js";
import { get, isFunction, isObject, peek, Thrown } from "../../core/values.js";
import type { Move } from "./moves.js";
import { isGetter, isHandle } from "./seen-values.js";

/** A getter that throws has refused. One on an object with methods is read by a step of its own, which `skip` can stop. */
const skips: Skips = (owner, type, { key }) => isGetter(owner, key) && (isHandle(type) || Thrown.is(peek(owner, key)));

/** What a move is held to. Values cross as they are, and the subject is not checked again when a method returns it. */
export function contractFor(move: Move, onViolation: (error: ContractError) => void): Contract {
  const { target, member, signatures } = move;
  const isWhole = !member && target.path !== "";
  const boundary: Boundary = {
    type: isWhole ? target.from.owner : target.type,
    provider: "implementation",
    options: { onViolation },
    parts: everyCallPart,
    skipsFor: () => skips,
    isOwner: (value, type) => value === target.value && armsOf(type).includes(target.type),
    mayExchange: () => false,
    cross: (_contract, value) => value,
    entryOf: () => undefined,
  };
  const key = member?.key ?? (isWhole ? target.from.member : "");
  const isHandedOut = isWhole && move.kind === "call" && target.from.at.startsWith("result");
  return {
    boundary,
    member: key,
    signatures,
    provider: "implementation",
    ...(isHandedOut && { path: target.from.at }),
  };
}

/** Reports a value that does not fit. */
export function judge(contract: Contract, value: unknown, type: Type, path: string, deed: string): boolean {
  if (admits(contract.boundary, value, type, "implementation")) return true;
  report(contract, "implementation", deed, findingsAt(contract.boundary, value, type, path));
  return false;
}

export function judgeProperty(contract: Contract, value: unknown, { key, type, optional }: Member): void {
  if (optional && value === undefined) return;
  const [only, other] = armsOf(type).filter((arm) => !isNullish(arm));
  // Its members have steps of their own, so a fault in one does not hide the others.
  if (only && !other && isHandle(only) && isObject(value) && shallowVerdict(value, only) !== false) return;
  judge(contract, value, type, joinPath("", key), "has a wrong value");
}

/** Checks what the implementation gives to a function that it was passed at `path`. */
export function judgeCallback(outer: Contract, type: Type, args: unknown[], path: string): void {
  const signatures = signaturesOf(type);
  if (signatures.length) acceptArguments({ ...outer, signatures, provider: "caller", path }, args, OWN);
}

/** The iterator of something that is one, or has one. */
export function iteratorOf(source: unknown): unknown {
  const open = get(source, Symbol.asyncIterator) ?? get(source, Symbol.iterator);
  return isFunction(open) ? open.call(source) : source;
}
