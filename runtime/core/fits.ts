import { restartCount, uncounted } from "./steps.js";
import type { Element, Judge, Skips, Type, Visit } from "./type.js";
import { isObject, peek, Thrown } from "./values.js";

// Whether a value fits a type. An emitted test answers where there is one, and the interpreter here is the authority.

/** The verdict if the value's own kind decides it, and `undefined` if it rests on the value's parts. */
export function shallowVerdict(value: unknown, type: Type): boolean | undefined {
  if (type.loose && value == null) return true;
  if (Thrown.is(value)) return value.mayBe(type);
  if (type.breaks?.(value)) return false;
  if (type.shallowVerdict) return type.shallowVerdict(value);
  switch (type.kind) {
    case "any":
    case "unknown":
    case "input":
      return true;
    case "void":
      return value === undefined;
    case "null":
      return value === null;
    case "nonPrimitive":
      return isObject(value);
    default:
      return typeof value === type.kind;
  }
}

/** Walks the parts of a value that `shallowVerdict` left open. A union has arms, and no parts. */
export function eachPart(value: unknown, type: Type, visit: Visit, skips?: Skips): boolean {
  return !!type.eachPart?.(value, visit, skips);
}

/** Pairs a tuple's items or a call's arguments with their elements. Surplus ones are not visited. */
export function eachElement(list: unknown[], elements: Element[], visit: Visit): boolean {
  let at = 0;
  return elements.every((element, index) => {
    const { type } = element;
    if (!element.rest) {
      const item = peek(list, at++);
      return (element.optional && item === undefined) || visit(item, type, at - 1, element);
    }
    const end = Math.max(at, list.length - (elements.length - index - 1));
    if (type.kind !== "array") return visit(list.slice(at, (at = end)), type, undefined, element);
    for (; at < end; at++) if (!visit(peek(list, at), type.type, at, element)) return false;
    return true;
  });
}

/**
 * The interpreter. It recurses as deep as a type is written, and leaves a type that has no such bound to its own judge.
 * If it `asksTests`, it takes a type's emitted test at its word, until such a test cannot tell.
 */
export function createJudge(skips?: Skips, asksTests = false): Judge {
  let unbounded: Judge | undefined;
  const judge: Judge = (value, type) => {
    try {
      if (asksTests && type.test && !Thrown.is(value)) {
        restartCount();
        return type.test(value);
      }
    } catch {
      // The value is cyclic or very deep. Only the interpreter remembers its verdicts, and so stays linear on it.
      asksTests = false;
    }
    try {
      const verdict = shallowVerdict(value, type);
      if (verdict !== undefined) return verdict;
      if (type.createJudge) return (unbounded ??= type.createJudge(skips))(value, type);
      return type.kind === "union" ? type.of.some((arm) => judge(value, arm)) : eachPart(value, type, judge, skips);
    } catch {
      // A Proxy can throw from any trap, and a revoked one from all. Such a value does not fit.
      return false;
    }
  };
  return judge;
}

export function fits(value: unknown, type: Type): boolean {
  try {
    restartCount();
    const verdict = type.test ? type.test(value) : shallowVerdict(value, type);
    if (verdict !== undefined) return verdict;
  } catch {
    // A getter threw, or the emitted test met a cycle: the interpreter decides.
  }
  return createJudge()(value, type);
}

/** `fits` from inside an emitted test, for a part that it has no code for. */
export function interpret(value: unknown, type: Type): boolean {
  return isObject(value) ? uncounted(() => fits(value, type)) : createJudge()(value, type);
}

/** `fits` for one type. Its test is a constant here, so an engine can inline it into the call site. */
export function guardFor(type: Type): (value: unknown) => boolean {
  const { test } = type;
  return (value) => {
    try {
      restartCount();
      if (test) return test(value);
    } catch {
      // As in `fits`, the interpreter decides.
    }
    return createJudge()(value, type);
  };
}
