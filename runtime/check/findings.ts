import { joinPath, printKey, printMethod, printType } from "../descriptor/print.js";
import { armsOf, isRequired } from "../descriptor/type.js";
import type { Member, Type } from "../descriptor/type.js";
import type { Mismatch } from "../errors.js";
import { checks } from "./features.js";
import { createJudge, openArms } from "./fits.js";
import { kindOf, nearestName, printReceived } from "./received.js";
import { eachPart, glance, wrongTag } from "./rules.js";
import type { Excuses } from "./rules.js";
import { slipOf } from "./slips.js";
import { isObject, peek, Thrown } from "./values.js";

export const MOST_MISMATCHES = 100;

/** A value that never ends may be wrong at every level. Below this depth, the suspects in hand are enough. */
const DEEPEST = 1000;

/** A mismatch, with what only its message shows. */
export interface Finding extends Mismatch {
  hint?: string | undefined;
  /** The usual slip that would explain it, such as a missing `await`. */
  slip?: string | undefined;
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

/** Why a value does not fit, in the order of the type's members. Empty just when it fits. */
export function findMismatches(
  value: unknown,
  type: Type,
  path = "",
  limit = MOST_MISMATCHES,
  excuses?: Excuses,
): Finding[] {
  const judge = createJudge(excuses);
  if (judge(value, type)) return [];
  const root = { value, type, path };
  const findings: Finding[] = [];
  const stack: (Suspect | Finding)[] = [root];
  const seen = new Map<unknown, Set<Type>>();

  const partsOf = (suspect: Suspect): (Suspect | Finding)[] => {
    const { value, type, path, depth = 0, done = 0 } = suspect;
    if (depth > DEEPEST && stack.length >= DEEPEST) return [];
    if (glance(value, type) === false && type.kind !== "union") return [wrongType(suspect)];
    if (type.kind === "union") return [narrow(suspect)];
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
    eachPart(
      value,
      type,
      (part, partType, key, place) => {
        if (count++ < done) return true;
        const member = place && "key" in place ? place : undefined;
        const declared = member && checks.contradictedBy?.(value, member, part);
        if (!declared && judge(part, partType)) return true;
        const child = {
          value: part,
          type: partType,
          path: key === undefined ? path : joinPath(path, key),
          member,
          depth: depth + 1,
          owner: suspect,
          key,
        };
        if (declared) {
          const received = typeof declared === "string" ? declared : printExpected(declared, member);
          parts.push({ ...wrongType(child), reason: "signature", received });
        } else if (member && part === undefined) {
          const wanted = type.kind === "object" ? type.members.map((each) => each.key) : [];
          parts.push({ ...wrongType(child), reason: "missing", hint: nearestName(value, member.key, wanted) });
        } else parts.push(child);
        return parts.length < room;
      },
      (member) => type.kind === "object" && !!excuses?.(value, type, member),
    );
    return parts.length < room ? parts : [...parts, { ...suspect, done: count }];
  };

  for (let next; findings.length < limit && (next = stack.pop());) {
    if ("reason" in next) findings.push(next);
    else {
      try {
        const parts = partsOf(next);
        const first = parts.find((part) => "reason" in part);
        if (first) first.slip = slipOf(next.value, next.type);
        for (const part of parts.reverse()) stack.push(part);
      } catch (error) {
        findings.push(wrongType({ ...next, value: new Thrown(error) }));
      }
    }
  }
  // A getter may answer differently the second time; the verdict stands.
  return findings.length ? findings : [{ path, reason: "type", expected: printType(type), received: kindOf(value) }];
}

function printExpected(type: Type, member?: Member): string {
  return (member && printMethod(printKey(member.key), type)) ?? printType(type);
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

/** How many of a type's required members the value has. */
function likeness(value: unknown, type: Type): number {
  if (type.kind !== "object") return isObject(value) ? 1 : 0;
  return type.members.filter((member) => isRequired(member) && peek(value, member.key) !== undefined).length;
}

/** Follows a union to the arm that the value was meant to be, or blames its discriminant. */
function narrow(suspect: Suspect): Suspect | Finding {
  const { value, path } = suspect;
  const toArm = (type: Type): Suspect => ({ ...suspect, type, member: undefined });
  const arms = armsOf(suspect.type).filter((arm) => glance(value, arm) !== false);
  // Overloads may return `Args`, `T & Args` and a `T` that extends `Args`. What is wrong for the first is wrong for all.
  const open = [...new Set(openArms(value, arms))];
  const [best, second] = open
    .filter((arm) => arm.kind !== "intersection" || !arm.of.some((part) => open.includes(part)))
    .map((type) => ({ type, score: likeness(value, type) }))
    .sort((a, b) => b.score - a.score);
  if (best) {
    const isClear = second ? best.score > second.score : isObject(value) || best.score > 0;
    return isClear ? toArm(best.type) : wrongType(suspect);
  }
  const tags = arms.flatMap((arm) => wrongTag(value, arm) ?? []);
  const [first] = tags;
  if (!first || !isObject(value) || tags.some((tag) => tag.key !== first.key)) return wrongType(suspect);
  if (arms.length === 1) return toArm(arms[0] ?? suspect.type);
  const type: Type = { kind: "union", of: tags.map((tag) => tag.type) };
  const tag = peek(value, first.key);
  const finding = wrongType({ value: tag, type, path: joinPath(path, first.key), owner: suspect, key: first.key });
  return tag === undefined ? { ...finding, reason: "missing" } : finding;
}
