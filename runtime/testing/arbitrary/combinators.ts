import { Arbitrary, sample, Stream, Value } from "fast-check";
import type { Random } from "fast-check";
import { Unmakeable } from "./recipe.js";

// What fast-check's own combinators lack: a part may turn out to have no value, or never be needed.

type Generate<T> = (random: Random, bias: number | undefined) => Value<T>;

/** A value that knows the simpler ones to try in its place. */
export function shrinkable<T>(value: T, simpler: () => Iterable<Value<T>> = () => []): Value<T> {
  return new Value(value, simpler);
}

class Custom<T> extends Arbitrary<T> {
  constructor(readonly generate: Generate<T>) {
    super();
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- the base class asks for a predicate
  canShrinkWithoutContext(_value: unknown): _value is T {
    return false;
  }

  shrink(_value: T, simpler: unknown): Stream<Value<T>> {
    // Every value of this arbitrary comes from `shrinkable`.
    return new Stream(iterate(simpler as () => Iterable<Value<T>>));
  }
}

function* iterate<T>(items: () => Iterable<T>): IterableIterator<T> {
  yield* items();
}

/** `generate` gives what `shrinkable` or `draw` gave. */
export function custom<T>(generate: Generate<T>): Arbitrary<T> {
  return new Custom(generate);
}

function adopt<T>(source: Arbitrary<T>, { value, context }: Value<T>): Value<T> {
  return shrinkable(value, () => source.shrink(value, context).map((next) => adopt(source, next)));
}

export function draw<T>(source: Arbitrary<T>, random: Random, bias?: number): Value<T> {
  return adopt(source, source.generate(random, bias));
}

/** The simpler values of one that `draw` gave. */
export function simplerThan<T>({ context }: Value<T>): Iterable<Value<T>> {
  return (context as () => Iterable<Value<T>>)();
}

/** fast-check's source of randomness for a seed. */
export function randomOf(seed: number): Random {
  const source = custom((random) => shrinkable(random));
  // One is asked for.
  return sample(source, { seed, numRuns: 1, examples: [] })[0] as Random;
}

/** What `generate` gives, or why it cannot. */
export function tryTo<T>(generate: () => T): T | Unmakeable {
  try {
    return generate();
  } catch (error) {
    if (error instanceof Unmakeable) return error;
    throw error;
  }
}

/** The arm that `pick` names, or else the first that has a value. It shrinks toward earlier arms. */
export function choice<T>(arms: Arbitrary<T>[], pick: (random: Random) => number): Arbitrary<T> {
  return custom((random, bias) => {
    let refusal: unknown;
    for (const at of new Set([pick(random), ...arms.keys()])) {
      const arm = arms[at];
      if (!arm) continue;
      const drawn = tryTo(() => draw(arm, random, bias));
      if (!(drawn instanceof Unmakeable)) return shrinkable(drawn.value, () => beforeArm(arms.slice(0, at), drawn));
      refusal = drawn;
    }
    throw refusal;
  });
}

function* beforeArm<T>(earlier: Arbitrary<T>[], drawn: Value<T>): Iterable<Value<T>> {
  for (const arm of earlier) {
    const other = tryTo(() => draw(arm, randomOf(0), 1));
    if (!(other instanceof Unmakeable)) yield other;
  }
  yield* simplerThan(drawn);
}

const TRIES = 200;

/** As `filter`, but it gives up. */
export function suchThat<T>(source: Arbitrary<T>, test: (value: T) => boolean, giveUp: () => never): Arbitrary<T> {
  const keep = (drawn: Value<T>): Value<T> =>
    shrinkable(drawn.value, function* () {
      for (const next of simplerThan(drawn)) if (test(next.value)) yield keep(next);
    });
  return custom((random, bias) => {
    for (let tries = 0; tries < TRIES; tries++) {
      const drawn = draw(source, random, bias);
      if (test(drawn.value)) return keep(drawn);
    }
    return giveUp();
  });
}

/** Generates its value when that is first asked for, and shrinks only one that was. */
export function deferred<T>(source: () => Arbitrary<T>): Arbitrary<() => T> {
  const hold = (find: () => Value<T>): Value<() => T> => {
    let drawn: Value<T> | undefined;
    return shrinkable(
      () => (drawn ??= find()).value,
      function* () {
        for (const next of drawn ? simplerThan(drawn) : []) yield hold(() => next);
      },
    );
  };
  return custom((random, bias) => {
    const seed = random.nextInt(0, 0x7fffffff);
    return hold(() => draw(source(), randomOf(seed), bias));
  });
}
