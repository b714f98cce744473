import type { Mismatch } from "./errors.js";
import { createJudge, eachPart, shallowVerdict } from "./fits.js";
import { hintFor } from "./hints.js";
import { likeness } from "./likeness.js";
import { joinPath, printExpected, printType } from "./print.js";
import { kindOf, nearestName, printReceived } from "./received.js";
import { restartCount } from "./steps.js";
import type { Judge, Member, Skips, Type, Visit, WrongPart } from "./type.js";
import { isObject, peek, Thrown } from "./values.js";

export const MOST_MISMATCHES = 100;

/** A value that never ends may be wrong at every level. Below this depth, the suspects in hand are enough. */
const DEEPEST = 1000;

/** A mismatch, with what only its message shows. */
export interface Finding extends Mismatch {
  suggestion?: string | undefined;
  /** The usual mistake that would explain it, such as a missing `await`. */
  hint?: string | undefined;
  /** The part that it is about. */
  at?: Suspect;
}

/** A part that is known not to fit, waiting to be looked into. */
export interface Suspect {
  value: unknown;
  type: Type;
  path: string;
  member?: Member | undefined;
  depth?: number;
  /** What it is a part of, and under which key. */
  owner?: Suspect | undefined;
  key?: PropertyKey | undefined;
  /** How many of its parts have been looked at already. */
  done?: number;
}

/** A long list is tested so many items at a time, and only a run that fails is gone through item by item. */
const RUN = 1024;

/** Why a value does not fit, in the order of the type's members. Empty just when it fits. */
export function findMismatches(
  value: unknown,
  type: Type,
  path = "",
  limit = MOST_MISMATCHES,
  skips?: Skips,
): Finding[] {
  const judge = createQuickJudge(skips);
  if (judge(value, type)) return [];
  const root = { value, type, path };
  const findings: Finding[] = [];
  const stack: (Suspect | Finding)[] = [root];
  const seen = new Map<unknown, Set<Type>>();

  const partsOf = (suspect: Suspect): (Suspect | Finding)[] => {
    const { value, type, depth = 0, done = 0 } = suspect;
    if (depth > DEEPEST && stack.length >= DEEPEST) return [];
    if (type.kind === "union") return narrow(suspect, judge);
    if (shallowVerdict(value, type) === false) return [wrongType(suspect)];
    if (isObject(value)) {
      // A cycle, or a shared part, is reported where it is first met.
      const types = seen.get(value) ?? new Set();
      if (types.has(type) && !done) return [];
      seen.set(value, types.add(type));
    } else if (!likeness(value, type) && type.kind === "object") return [wrongType(suspect)];
    const parts: (Suspect | Finding)[] = [];
    // The other parts wait, and are seldom needed: only a part that has been reported before gives no finding.
    const room = limit + done;
    let count = 0;
    const visit: Visit = (part, partType, key, place) => {
      if (count++ < done) return true;
      const member = place && "key" in place ? place : undefined;
      const declared = member && type.contradictedBy?.(value, member, part);
      // The contents of a `Map` or a `Set` come as a list that has no emitted test, so only its items are judged.
      const isContents = type.kind === "object" && !!type.brand && !place;
      if (!declared && !isContents && judge(part, partType)) return true;
      const child = suspectIn(suspect, { value: part, type: partType, key, member });
      if (declared) {
        const received = typeof declared === "string" ? declared : printExpected(declared, member);
        parts.push({ ...wrongType(child), reason: "signature", received });
      } else parts.push(member && part === undefined ? missing(child, type) : child);
      return parts.length < room;
    };
    // `shallowVerdict` has seen that the value of an array type is an array.
    if (type.kind === "array") eachDoubtfulItem(value as unknown[], type, judge, visit);
    else eachPart(value, type, visit, skips);
    return parts.length < room ? parts : [...parts, { ...suspect, done: count }];
  };

  for (let next; findings.length < limit && (next = stack.pop());) {
    if ("reason" in next) findings.push(next);
    else {
      try {
        const parts = partsOf(next);
        const first = parts.find((part) => "reason" in part);
        if (first) first.hint = hintFor(next.value, next.type);
        for (const part of parts.reverse()) stack.push(part);
      } catch (error) {
        findings.push(wrongType({ ...next, value: new Thrown(error) }));
      }
    }
  }
  // A getter may answer differently the second time; the verdict stands.
  return findings.length ? findings : [{ path, reason: "type", expected: printType(type), received: kindOf(value) }];
}

/** A judge that asks a type's emitted test where there is one, until such a test cannot tell. */
function createQuickJudge(skips?: Skips): Judge {
  const judge = createJudge(skips);
  let isQuick = !skips;
  return (value, type) => {
    try {
      restartCount();
      if (isQuick && type.test && !Thrown.is(value)) return type.test(value);
    } catch {
      // The value is cyclic or very deep. Only the interpreter remembers its verdicts, and so stays linear on it.
      isQuick = false;
    }
    return judge(value, type);
  };
}

/** Visits the items of a list, but for the runs of them that the list's emitted test accepts. */
function eachDoubtfulItem(list: unknown[], type: Type & { kind: "array" }, judge: Judge, visit: Visit): void {
  for (let start = 0; start < list.length; start += RUN) {
    const end = Math.min(start + RUN, list.length);
    // The first run is not copied, since a list whose items are all wrong needs only a few of them read.
    if (type.test && start > 0 && judge(list.slice(start, end), type)) continue;
    for (let at = start; at < end; at++) if (!visit(peek(list, at), type.type, at)) return;
  }
}

function suspectIn(owner: Suspect, part: WrongPart): Suspect {
  const path = part.key === undefined ? owner.path : joinPath(owner.path, part.key);
  return { ...part, path, depth: (owner.depth ?? 0) + 1, owner };
}

function wrongType(at: Suspect): Finding {
  const { value, type, path, member } = at;
  const expected = member?.type ?? type;
  return {
    at,
    path,
    reason: "type",
    expected: printExpected(expected, member),
    received: printReceived(value, expected),
  };
}

function missing(at: Suspect, ownerType: Type): Finding {
  const wanted = ownerType.kind === "object" ? ownerType.members.map(({ key }) => key) : [];
  return {
    ...wrongType(at),
    reason: "missing",
    suggestion: at.member && nearestName(at.owner?.value, at.member.key, wanted),
  };
}

/** Follows a union to the arm that the value was meant to be, or to the parts that are wrong for each likely arm. */
function narrow(suspect: Suspect, judge: Judge): (Suspect | Finding)[] {
  const nearest = suspect.type.findNearest?.(suspect.value, judge);
  if (!nearest) return [wrongType(suspect)];
  if (!Array.isArray(nearest)) return [{ ...suspect, type: nearest, member: undefined }];
  return nearest
    .map((part) => suspectIn(suspect, part))
    .map((part) => (part.value === undefined && typeof part.key !== "number" ? missing(part, suspect.type) : part));
}
