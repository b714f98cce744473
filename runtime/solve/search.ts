/** Makes one decision: a whole number from 0, which is the plainest, to `most`. */
export type Decide = (most: number) => number;

/** Builds a value from decisions. It gives `undefined` where they lead nowhere. */
export type Build<T> = (decide: Decide) => T | undefined;

export interface Found<T> {
  value: T;
  decisions: number[];
}

/** Each try is likely to succeed, where anything can. */
const TRIES = 150;
const MOST_REPLAYS = 200;

export function tryOnce<T>(build: Build<T>, decide: Decide): Found<T> | undefined {
  const decisions: number[] = [];
  const value = build((most) => {
    if (most <= 0) return 0;
    const decision = decide(most);
    decisions.push(decision);
    return decision;
  });
  return value === undefined ? undefined : { value, decisions };
}

function replay<T>(build: Build<T>, decisions: number[]): Found<T> | undefined {
  let at = 0;
  return tryOnce(build, (most) => Math.min(most, decisions[at++] ?? 0));
}

/** Decisions that favour both ends. Modest ones leave out the large numbers in between. */
export function decideBy(random: () => number, isModest = false): Decide {
  const upTo = (most: number): number => Math.floor(random() * (most + 1));
  return (most) => {
    const way = random();
    if (way < 0.2) return way < 0.1 ? 0 : most;
    if (most <= 200) return upTo(way < 0.35 ? Math.min(most, 3) : most);
    if (isModest || way < 0.45) return upTo(12);
    return way < 0.7 ? Math.floor(most ** random()) : upTo(most);
  };
}

/** The same decisions in every run, so that a build gives the same output. */
export function fixedDecisions(): Decide {
  let state = 1;
  return decideBy(() => (state = (state * 48271) % 0x7fffffff) / 0x7fffffff, true);
}

/** The values that plainer decisions give. The first decision that differs is always lower, so shrinking ends. */
export function* plainerThan<T>(build: Build<T>, { value, decisions }: Found<T>): Generator<Found<T>> {
  const seen = new Set([value]);
  let left = MOST_REPLAYS;
  for (const [at, decision] of decisions.entries()) {
    for (let cut = decision; cut > 0 && left > 0; cut = Math.floor(cut / 2), left--) {
      const head = [...decisions.slice(0, at), decision - cut];
      for (const tail of [[], decisions.slice(at + 1)]) {
        const found = replay(build, [...head, ...tail]);
        if (found && !seen.has(found.value)) yield found;
        if (found) seen.add(found.value);
      }
    }
  }
}

/** The plainest value that can be found in a bounded time. */
export function findPlainest<T>(build: Build<T>): Found<T> | undefined {
  const decide = fixedDecisions();
  let best = replay(build, []);
  for (let tries = 0; !best && tries < TRIES; tries++) best = tryOnce(build, decide);
  for (let rounds = 0; best && rounds < 8; rounds++) {
    const [plainer] = plainerThan(build, best);
    if (!plainer) break;
    best = plainer;
  }
  return best;
}
