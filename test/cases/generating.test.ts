import assert from "node:assert/strict";
import { test } from "node:test";
import { quacksLike } from "quacks";
import { exercise, ExerciseError, sample } from "quacks/testing";

interface User {
  id: `u-${number}`;
  role: "admin" | "guest";
  tags: string[];
  born?: Date;
  boss: User | null;
  scores: Map<string, [number, boolean]>;
}

test("samples fit, vary, and repeat by seed", () => {
  const users = Array.from({ length: 200 }, (_, seed) => sample<User>({ seed }));
  assert.ok(users.every((user) => quacksLike<User>(user)));
  assert.equal(new Set(users.map((user) => `${user.role} ${!user.born} ${!user.boss}`)).size, 8);
  assert.deepEqual(sample<User>({ seed: 7 }), users[7]);
});

test("a type with no value to make is refused with its path", () => {
  class Vault {
    private secret = 1;
    open(): number {
      return this.secret;
    }
  }
  assert.throws(() => sample<{ bank: { vault: Vault } }>(), /at bank\.vault, which is Vault: .* private members/);
  assert.throws(() => sample<{ pair: [1, never] }>(), /at pair\[1\], which is never/);
  assert.deepEqual(sample<{ vault?: Vault; all: never[] }>(), { all: [] });
});

interface Cache {
  set(key: string, size: number): void;
  take(key: string): number | undefined;
  open(): { read(): Promise<string> };
  never(): number;
}

function cache(fault?: "stale" | "nested"): unknown {
  const sizes = new Map<string, unknown>();
  return {
    set: (key: string, size: number) => void sizes.set(key, size),
    take(key: string) {
      const size = sizes.get(key);
      if (sizes.has(key)) sizes.set(key, fault === "stale" ? null : undefined);
      return size;
    },
    open: () => ({ read: async () => (fault === "nested" ? undefined : "text") }),
    never() {
      throw new RangeError("refused");
    },
  };
}

async function failure(run: Promise<unknown>): Promise<ExerciseError> {
  const error = await run.catch((thrown: unknown) => thrown);
  assert.ok(error instanceof ExerciseError, "nothing was found");
  return error;
}

test("exercise passes a sound implementation, and says what it did not reach", async () => {
  const { calls, unreached } = await exercise<Cache>(() => cache(), { seed: 1, runs: 10 });
  assert.ok(calls > 100);
  assert.deepEqual(unreached, ["never"]);
});

test("exercise finds a fault that needs three calls on one key, shrinks to them, and replays", async () => {
  const { steps, cause, seed } = await failure(exercise<Cache>(() => cache("stale"), { seed: 1 }));
  assert.deepEqual(steps, ['subject.set("", 0)', 'subject.take("")', 'subject.take("")']);
  assert.deepEqual([cause.member, cause.blame], ["take", "implementation"]);
  assert.deepEqual((await failure(exercise<Cache>(() => cache("stale"), { seed }))).steps, steps);
});

test("exercise follows results, and leaves skipped members alone", async () => {
  assert.equal((await failure(exercise<Cache>(() => cache("nested"), { seed: 1 }))).cause.member, "read");
  assert.ok((await exercise<Cache>(() => cache("nested"), { seed: 1, runs: 5, skip: ["open"] })).calls > 0);
});
