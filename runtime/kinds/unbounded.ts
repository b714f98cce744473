import { eachPart, shallowVerdict } from "../core/fits.js";
import type { Judge, Member, Skips, Type, Visit } from "../core/type.js";
import { isObject, peek } from "../core/values.js";
import { checking, DEEP, isWalked, itemsWalked, startWalk } from "../core/walked.js";
import { BUDGET, isComputed, priceOf, SHALLOW } from "./getter-budget.js";
import { openArms } from "./tags.js";

/** The rules of a type that plain recursion could walk for too long: one that contains itself, or lists within lists. */
export function unbounded<Made extends Type>(type: Made): Made {
  return { ...type, createJudge };
}

/** The claim that one value fits one type. It stands until something refutes it. */
interface Goal {
  value: unknown;
  type: Type;
  depth: number;
  /** The goals that rest on this one. */
  askers: Goal[];
  /** For a union, the arms not yet tried. */
  arms: Type[] | undefined;
  /** The parts of a long record or tuple that have been read, and wait their turn. */
  later?: { parts: unknown[]; types: Type[] };
  /** How many of those, or of an array's items, have been assumed. */
  done: number;
  state: "standing" | "refuted" | "reported";
}

/** A long value is opened so many parts at a time, so that a wrong one ends the walk before the rest take up memory. */
const BATCH = 256;

/**
 * The interpreter for such types. It opens each pair of a value and a type once and assumes that it fits; a
 * failure then travels back to whatever assumed it. That is exact on cycles, linear on shared
 * values, and needs no call stack. A judge remembers its verdicts, so it serves one moment only.
 */
function createJudge(skipsAlso?: Skips): Judge {
  const goals = new Map<Type, Map<unknown, Goal>>();
  const agenda: Goal[] = [];
  let budget = BUDGET;

  /** False when the value is known not to fit. Otherwise `asker` hears if it turns out so. */
  const assume = (value: unknown, type: Type, asker: Goal): boolean => {
    const verdict = shallowVerdict(value, type);
    if (verdict !== undefined) return verdict;
    const arms = type.kind === "union" ? openArms(value, type.of) : undefined;
    if (arms && arms.length < 2) return arms.some((arm) => assume(value, arm, asker));
    let known = goals.get(type);
    if (!known) goals.set(type, (known = new Map<unknown, Goal>()));
    let goal = known.get(value);
    if (goal) {
      goal.askers.push(asker);
      if (checking.busy) checking.isLarge ||= leadsTo(goal, asker);
    } else {
      if (!arms && isWalked(value) && asker.value !== checking.top) return true;
      goal = { value, type, depth: asker.depth + 1, askers: [asker], arms, done: 0, state: "standing" };
      known.set(value, goal);
      agenda.push(goal);
    }
    return goal.state !== "reported";
  };

  const openBatch = (goal: Goal, parts: unknown[], typeAt: (at: number) => Type | undefined): boolean => {
    const end = Math.min(goal.done + BATCH, parts.length);
    if (end < parts.length) agenda.push(goal);
    for (; goal.done < end; goal.done++) {
      const type = typeAt(goal.done);
      if (type && !assume(peek(parts, goal.done), type, goal)) return false;
    }
    return true;
  };

  const open = (goal: Goal): boolean => {
    const { value, type, arms, later } = goal;
    if (arms) {
      for (let arm; (arm = arms.shift());) if (assume(value, arm, goal)) return true;
      return false;
    }
    if (checking.busy && isObject(value)) checking.opened.push(value);
    if (goal.depth > DEEP) checking.isLarge = true;
    // `shallowVerdict` has seen that the value of an array type is an array.
    if (type.kind === "array") {
      const list = value as unknown[];
      goal.done ||= itemsWalked(list);
      return openBatch(goal, list, () => type.type);
    }
    if (later) return openBatch(goal, later.parts, (at) => later.types[at]);
    let count = 0;
    /** The member that is being read, if it is paid for. */
    let charged: Member | undefined;
    const isPaying = goal.depth > SHALLOW || (budget < 0 && recurs(goal));
    const skips: Skips = (_value, owner, member) => {
      if (skipsAlso?.(value, owner, member)) return true;
      charged = isPaying && isComputed(value, member) ? member : undefined;
      return !!charged && budget < 0;
    };
    const visit: Visit = (part, partType, _key, place) => {
      if (charged && place === charged && isObject(part)) budget -= priceOf(value, charged, part);
      if (++count <= BATCH || !isObject(part)) return assume(part, partType, goal);
      if (!goal.later) agenda.push(goal);
      goal.later ??= { parts: [], types: [] };
      goal.later.parts.push(part);
      goal.later.types.push(partType);
      return true;
    };
    return eachPart(value, type, visit, isPaying || skipsAlso ? skips : undefined);
  };

  return (value, type) => {
    const root: Goal = { value, type, depth: 0, askers: [], arms: [type], done: 0, state: "standing" };
    startWalk(value);
    agenda.push(root);
    for (let goal; root.state !== "reported" && (goal = agenda.pop());) {
      if (goal.state === "reported" || (goal.state === "standing" && survives(open, goal))) continue;
      goal.state = "reported";
      for (const asker of goal.askers) {
        // A union goes on to its next arm; anything else falls with its part.
        if (!asker.arms && asker.state === "standing") asker.state = "refuted";
        agenda.push(asker);
      }
    }
    return root.state === "standing";
  };
}

/** Whether `inner` was first met inside `outer`, so that a way from it back to `outer` is a cycle. */
function leadsTo(outer: Goal, inner: Goal): boolean {
  for (let goal: Goal | undefined = inner; goal; [goal] = goal.askers) if (goal === outer) return true;
  return false;
}

/** Whether a goal lies inside another value of its own type. */
function recurs({ type, askers }: Goal): boolean {
  for (let [outer] = askers; outer; [outer] = outer.askers) if (outer.type === type && !outer.arms) return true;
  return false;
}

/** A Proxy can throw from any trap, and a revoked one from all. Such a value does not fit. */
function survives(open: (goal: Goal) => boolean, goal: Goal): boolean {
  try {
    return open(goal);
  } catch {
    return false;
  }
}
