import { isObject } from "./values.js";

// A checked function that descends a tree is called for each node, and a link to a parent leads to the whole tree from
// any node. So the checks of such functions remember the objects of a value that is cyclic or deep, and read only a few
// of them again.

/** Deeper than this, a value is likely to be cyclic or a long list. */
export const DEEP = 64;

/** How many objects that have been walked before one check reads again. */
const REREAD = 16;

/** Emitted code reads and sets `busy`, so that field is part of the format. */
export const checking = {
  /** A checked function's values are being read. Any checked function that a getter calls meanwhile runs unchecked. */
  busy: false,
  reread: 0,
  /** The value that the check in hand started with. */
  top: undefined as unknown,
  /** The objects of the check in hand, and whether they are worth remembering. */
  opened: [] as object[],
  isLarge: false,
};

let walked: WeakSet<object> | undefined;

/** Called before each value of a checked function is checked. */
export function allowRereading(): void {
  checking.reread = 0;
  checking.top = undefined;
}

/** A list of more items than this is long. */
const LONG = 64;

/** The lengths that long lists had when they last passed. */
const lengths = /* @__PURE__ */ new WeakMap<object, number>();

/** How many items of a list a checked function passes over. Inside a value, only those that a long list has gained are read. */
export function itemsWalked(list: unknown[]): number {
  return (list.length > LONG && checking.busy && list !== checking.top && lengths.get(list)) || 0;
}

/** Called when all the items of a list have passed. */
export function noteItems(list: unknown[]): true {
  if (list.length > LONG && checking.busy) lengths.set(list, list.length);
  return true;
}

/** Whether a checked function takes a value to fit, because an earlier call has walked it. The first is always read. */
export function isWalked(value: unknown): boolean {
  if (!checking.busy) return false;
  checking.top ??= value;
  if (!walked || !isObject(value) || !walked.has(value)) return false;
  checking.isLarge = true;
  const isFirst = !checking.reread++;
  return !isFirst && checking.reread > REREAD;
}

/** Runs the checks of one call, unless another call's are running. */
export function whileChecking<Result>(check: () => Result, otherwise: Result): Result {
  if (checking.busy) return otherwise;
  checking.busy = true;
  checking.isLarge = false;
  try {
    const result = check();
    // A fault that was only reported need not be found again at each further call.
    if (checking.isLarge) for (const value of checking.opened) (walked ??= new WeakSet()).add(value);
    return result;
  } finally {
    checking.busy = false;
    checking.opened.length = 0;
  }
}
