import assert from "node:assert/strict";
import { test } from "node:test";
import { adapt, CoercionError, duck, explain, extend, quacksLike } from "quacks";
import { foreign } from "./expect.js";

interface Duck {
  quack(volume: number): string;
}

test("the static type at the call site", () => {
  class Dog {
    quack(volume: string) {
      return volume;
    }
    bark() {
      return "woof";
    }
  }
  assert.deepEqual(explain<Duck>(new Dog()), [
    {
      path: "quack",
      reason: "signature",
      expected: "quack(volume: number): string",
      received: "quack(volume: string): string",
    },
  ]);
  const held = duck(new Dog());
  assert.deepEqual(
    [held.quacksLike<Duck>(), quacksLike<Duck | null>(new Dog()), quacksLike<Duck>(foreign(new Dog()))],
    [false, false, true],
  );
  assert.throws(() => adapt<Duck>(new Dog(), {}), CoercionError);
  assert.equal(adapt<Duck>(new Dog(), { rename: { quack: "bark" } }).quack(1), "woof");
  assert.equal(extend<Duck>(new Dog(), { quack: String }).quack(1), "1");

  interface Chain extends Duck {
    next?: Chain;
  }
  assert.deepEqual(
    explain<Chain>({ quack: (volume: string) => volume, next: { quack: String } }).map(({ path }) => path),
    ["quack"],
  );
});

test("what contradicts, and what does not", () => {
  const verdicts = [
    quacksLike<Duck>({ quack: async (_volume: number) => "" }),
    quacksLike<Duck>({ quack(_volume: number) {} }),
    quacksLike<{ get(): { id: number } }>({ get: async () => ({ id: 1 }) }),
    quacksLike<{ get(): Promise<number[]> }>({ get: async () => ["a"] }),
    quacksLike<{ on(f: (n: number) => void): void }>({ on(_f: (s: string) => void) {} }),
    quacksLike<{ to(a: string): void; to(a: number): void }>({ to(_a: string) {} }),
    quacksLike<{ put(a: { id: number }): void }>({ put(_a: { name: string }) {} }),
    quacksLike<{ set(mode: "a" | "b"): void }>({ set(_mode: "c") {} }),
  ];
  assert.deepEqual(
    verdicts,
    verdicts.map(() => false),
  );
  const fitting = [
    quacksLike<Duck>({ quack: (): string | undefined => "" }),
    quacksLike<Duck>({ quack: (volume: 1 | "loud", _pitch?: number) => String(volume) }),
    quacksLike<{ run(): void; id: number }>({ run: () => 1, id: 1 }),
    quacksLike<{ all(...ids: number[]): void }>({ all(_a: number, _b: number) {} }),
  ];
  assert.deepEqual(
    fitting,
    fitting.map(() => true),
  );
});

test("signed classes", () => {
  /** @signed */ class Cat {
    quack(volume: string) {
      return volume;
    }
  }
  class Kitten extends Cat {}
  class Trained extends Cat {
    override quack(volume: string | number) {
      return String(volume);
    }
  }
  /** @signed */ class Arrow {
    quack = (volume: string) => volume;
  }
  /**
   * An expression.
   * @signed
   */
  const Lion = class {
    quack(volume: string) {
      return volume;
    }
  };
  const patched = Object.assign(new Cat(), { quack: String });
  assert.deepEqual(
    [new Cat(), new Kitten(), new Arrow(), new Lion(), new Trained(), patched].map((value: unknown) =>
      quacksLike<Duck>(value),
    ),
    [false, false, false, false, true, true],
  );
  assert.deepEqual(
    explain<{ pets: Duck[] }>(foreign({ pets: [new Kitten()] })).map(({ path, reason }) => [path, reason]),
    [["pets[0].quack", "signature"]],
  );
  assert.equal(quacksLike<{ pets: Duck[] }>(foreign({ pets: [new Kitten()] })), false);
  assert.deepEqual(
    [Reflect.ownKeys(Cat.prototype), Reflect.ownKeys(new Cat()), Reflect.ownKeys(Lion), Lion.name],
    [["constructor", "quack"], [], ["length", "name", "prototype"], "Lion"],
  );
});

test("signing leaves decorators alone", () => {
  const seen: unknown[] = [];
  const loud = (method: (volume: string) => string) => (volume: string) => method(volume).toUpperCase();
  const replace = <T extends new (...args: any[]) => object>(target: T, context: ClassDecoratorContext) => {
    seen.push(context.name, Reflect.ownKeys(target.prototype));
    return class extends target {};
  };
  /** @signed */
  @replace
  class Cat {
    @loud quack(volume: string) {
      return volume;
    }
  }
  assert.deepEqual(
    [new Cat().quack("a"), quacksLike<Duck>(foreign(new Cat())), seen],
    ["A", false, ["Cat", ["constructor", "quack"]]],
  );
});
