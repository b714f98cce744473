import { attempt } from "./reflect.js";
import { assertStackLeft } from "./stack.js";
import { countSteps, hasCounted } from "./steps.js";
import { isObject } from "./values.js";

// A checked function that descends a tree is called for each node, and a link to a parent leads to the whole tree from
// any node. So the checks of such functions remember the objects of a value that is cyclic or deep, and read only a few
// of them again. They also remember how long the long lists inside a recursive value were.

/** Deeper than this, a value is likely to be cyclic or a long chain. */
export const DEEP = 64;

/** A list of more items than this is long. */
const LONG = 64;

/** How many objects that have been walked before one check reads again. */
const REREAD = 16;

/** Emitted code reads and sets `busy`, so that field is part of the format. */
export const checking = {
  /** A checked function's values are being read. Any checked function that a getter calls meanwhile runs unchecked. */
  busy: false,
  /** The value that the check in hand started with, and how many known objects it has met. */
  top: undefined as unknown,
  reread: 0,
  /** The objects that the interpreter has read for the call in hand, and whether they are worth remembering. */
  opened: [] as object[],
  isLarge: false,
};

let walked: WeakSet<object> | undefined;

/** The lengths that long lists had when they last passed. */
const lengths = /* @__PURE__ */ new WeakMap<object, number>();

export function startWalk(value: unknown): void {
  checking.top = checking.busy && value;
  checking.reread = 0;
}

/** Whether a checked function takes a value to fit, because an earlier call has walked it. */
export function isWalked(value: unknown): boolean {
  if (!walked || !checking.busy || !isObject(value) || !walked.has(value)) return false;
  checking.isLarge = true;
  return ++checking.reread > REREAD;
}

/** For an emitted test: counts the step into a value of a type that may be large, and says whether to pass it over. */
export function stepOver(value: unknown, depth = Infinity): boolean {
  if (!hasCounted()) startWalk(value);
  countSteps(1);
  // The members of the value that was passed are always read.
  return isWalked(value) && depth > 1;
}

/** How many items of a list a checked function passes over. Inside a value, only those that a long list has gained are read. */
export function itemsWalked(list: unknown[]): number {
  return (list.length > LONG && checking.busy && list !== checking.top && lengths.get(list)) || 0;
}

/** For an emitted test: counts the items of a list inside a recursive value, and gives the first that has to be read. */
export function firstItem(list: unknown[]): number {
  const first = itemsWalked(list);
  if (list.length > first) countSteps(list.length - first);
  return first;
}

/** For an emitted test, when all the items of such a list have passed. */
export function noteItems(list: unknown[]): true {
  if (list.length > LONG && checking.busy) lengths.set(list, list.length);
  return true;
}

/** Runs the checks of one call, unless another call's are running, or a recursion has all but used up the stack. */
export function whileChecking<Result>(check: () => Result, otherwise: Result): Result {
  // At the end of the stack, a check would fail for no fault of the value.
  if (checking.busy || !attempt(assertStackLeft, false)) return otherwise;
  checking.busy = true;
  checking.isLarge = false;
  try {
    const result = check();
    // A fault that was only reported need not be found again at each further call.
    if (checking.isLarge) for (const value of checking.opened) (walked ??= new WeakSet()).add(value);
    return result;
  } finally {
    checking.busy = false;
    checking.top = undefined;
    if (checking.opened.length) checking.opened = [];
  }
}
