import type { Mismatch } from "./errors.js";
import { createJudge, eachPart, fits, shallowVerdict } from "./fits.js";
import { hintFor } from "./hints.js";
import { joinPath, printExpected } from "./print.js";
import { isRequired } from "./queries.js";
import { nearestName, printReceived } from "./received.js";
import type { Member, Skips, Type, Visit } from "./type.js";
import { isObject, peek, Thrown } from "./values.js";

export const MOST_MISMATCHES = 100;

/** The search recurses this far, and then comes back for what lies deeper, so that no value overflows the stack. */
const DEEPEST = 200;

/** A mismatch, with what only its message shows. */
export interface Finding extends Mismatch {
  suggestion?: string | undefined;
  /** The usual mistake that would explain it, such as a missing `await`. */
  hint?: string | undefined;
  /** The part that it is about. */
  at?: Suspect;
}

/** A part that is known not to fit. */
export interface Suspect {
  value: unknown;
  type: Type;
  path: string;
  member?: Member | undefined;
  /** What it is a part of, and under which key. The arm of a union has no key. */
  owner?: Suspect | undefined;
  key?: PropertyKey | undefined;
}

/** Why a value does not fit, in the order of the type's members. Empty just when it fits. */
export function findMismatches(
  value: unknown,
  type: Type,
  path = "",
  limit = MOST_MISMATCHES,
  skips?: Skips,
): Finding[] {
  const judge = createJudge(skips, !skips);
  if (judge(value, type)) return [];
  const root = { value, type, path };
  const waiting: Suspect[] = [root];
  const findings: Finding[] = [];
  const seen = new Map<unknown, Set<Type>>();

  const search = (suspect: Suspect, depth: number): unknown => {
    const { value, type, path } = suspect;
    if (depth > DEEPEST) return waiting.push(suspect);
    let hints = 0;
    const add = (finding: Finding): unknown =>
      findings.push({ ...finding, hint: hints++ ? undefined : hintFor(value, type, fits) });

    const visit: Visit = (part, partType, key, place) => {
      const member = place && "key" in place ? place : undefined;
      if (judge(part, partType)) return true;
      const inner = key === undefined ? path : joinPath(path, key);
      const child = { value: part, type: partType, path: inner, member, owner: suspect, key };
      const fault = member && memberFault(value, type, member, part);
      if (fault) add({ ...wrongType(child), ...fault });
      else search(child, depth + 1);
      return findings.length < limit;
    };

    try {
      if (isWrongAsAWhole(value, type)) return add(wrongType(suspect));
      if (isObject(value) && type.kind !== "union") {
        // A cycle, or a shared part, is reported where it is first met.
        const types = seen.get(value) ?? new Set();
        if (types.has(type)) return;
        seen.set(value, types.add(type));
      }
      if (!type.eachSuspect) return eachPart(value, type, visit, skips);
      return type.eachSuspect(value, visit, judge) || add(wrongType(suspect));
    } catch (error) {
      return findings.push(wrongType({ ...suspect, value: new Thrown(error) }));
    }
  };

  for (const suspect of waiting) if (findings.length < limit) search(suspect, 0);
  // A getter may answer differently the second time; the verdict stands.
  return findings.length ? findings : [wrongType(root)];
}

/** What to say of a member that is missing, or is declared with another signature. */
export function memberFault(owner: unknown, type: Type, member: Member, part: unknown): Partial<Finding> | undefined {
  const declared = type.contradictedBy?.(owner, member, part);
  if (declared)
    return { reason: "signature", received: typeof declared === "string" ? declared : printExpected(declared, member) };
  if (part !== undefined) return undefined;
  const wanted = type.kind === "object" ? type.members.map(({ key }) => key) : [];
  return { reason: "missing", suggestion: nearestName(owner, member.key, wanted) };
}

/** A primitive that has none of an object type's members is not told of each. */
export function isWrongAsAWhole(value: unknown, type: Type): boolean {
  // Every primitive has `toString`, which makes it no more like an object type.
  const isPresent = (member: Member): boolean =>
    isRequired(member) && !(member.key in {}) && peek(value, member.key) !== undefined;
  return (
    shallowVerdict(value, type) === false ||
    (type.kind === "object" && !isObject(value) && !type.members.some(isPresent))
  );
}

/** A fault that is only reported may come again and again, and a large type is slow to print. */
const texts = /* @__PURE__ */ new WeakMap<object, string>();

/** The finding that a value is of another type altogether. */
export function wrongType(at: Suspect): Finding {
  const { value, type, path, member } = at;
  const expected = member?.type ?? type;
  const text = texts.get(member ?? type) ?? printExpected(expected, member);
  texts.set(member ?? type, text);
  return { at, path, reason: "type", expected: text, received: printReceived(value, expected) };
}
