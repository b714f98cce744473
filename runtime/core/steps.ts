// Emitted tests are plain recursion, which a cyclic or shared value could keep busy for ever. So they count their steps
// here. When a check has taken too many it throws, and is left to the interpreter.

const STEPS = 100_000;
/** What each item of the longest list adds, so that the total stays linear in the value. */
const STEPS_PER_ITEM = 64;

/** A constant object, whose fields an engine reaches without the tests that a variable of the module needs. */
const count = { left: 0, longest: 0 };

/** Called before each whole check. */
export function restartCount(): void {
  count.left = STEPS;
  count.longest = 0;
}

export function countSteps(steps: number): void {
  if (steps > count.longest) {
    count.left += (steps - count.longest) * STEPS_PER_ITEM;
    count.longest = steps;
  }
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- it is always caught, and an error's stack is slow to take
  if ((count.left -= steps) < 0) throw 0;
}

/** Whether the check in hand has counted any step yet. */
export function hasCounted(): boolean {
  return count.longest > 0;
}

/** Runs a whole check inside another, at a price that the outer one can pay about `STEPS_PER_ITEM` times. */
export function uncounted(check: () => boolean): boolean {
  countSteps(STEPS * 100);
  const before = { ...count };
  const verdict = check();
  Object.assign(count, before);
  return verdict;
}
