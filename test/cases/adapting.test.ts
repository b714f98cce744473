import assert from "node:assert/strict";
import { test } from "node:test";
import {
  adapt,
  adapter,
  CoercionError,
  dispatch,
  explain,
  extend,
  fromFunction,
  NotImplementedError,
  partial,
  quacksLike,
  unwrap,
} from "quacks";
import { blames, foreign } from "./expect.js";

interface Entity {
  getId(): number;
  getName(): string;
  setName(name: string): void;
  isActive(): boolean;
  children(): Promise<Entity[]>;
}

test("a partial implementation", async () => {
  const nameOf = (entity: Entity) => entity.getName();
  assert.equal(nameOf(partial({ getName: () => "a" })), "a");
  assert.throws(
    () => partial<Entity>({}).getId(),
    (error) => error instanceof NotImplementedError && error.member === "getId",
  );
  const blank = partial<Entity>({}, { missing: "neutral" });
  assert.deepEqual([blank.getId(), blank.getName(), blank.isActive(), await blank.children()], [0, "", false, []]);
  const echo = partial<Entity>({}, { missing: (member) => member });
  assert.equal(echo.getName(), "getName");
  assert.throws(() => echo.getId(), blames("implementation"));
  assert.equal(await Promise.resolve(echo), echo);
});

test("a row stands for an entity", () => {
  const row = { id: 7, name: "a", active: true };
  const entity = adapt<Omit<Entity, "children">>(row, { accessors: true });
  entity.setName("b");
  assert.deepEqual([entity.getId(), entity.getName(), entity.isActive(), row.name], [7, "b", true, "b"]);
  assert.equal(unwrap(entity), row);
  assert.throws(() => adapt<Entity>(row, { accessors: true }), CoercionError);
});

test("renaming keeps two colliding interfaces apart", () => {
  const both = { sketch: () => "picture", pull: () => 6 };
  assert.equal(adapt<{ draw(): string }>(both, { rename: { draw: "sketch" } }).draw(), "picture");
  assert.equal(adapt<{ draw(): number }>(both, { rename: { draw: "pull" } }).draw(), 6);
});

test("adapters", () => {
  interface Ajax {
    getUrl(): string;
    callback(body: string): number;
  }
  class Legacy {
    url = "/a";
    done(body: string, base: number) {
      return body.length + base;
    }
  }
  const fromLegacy = adapter<Legacy, Ajax>({ getUrl: "url", callback: (self, body) => self.done(body, 10) });
  assert.deepEqual([fromLegacy(new Legacy()).getUrl(), fromLegacy(new Legacy()).callback("ab")], ["/a", 12]);
  const mixed: unknown[] = [new Legacy(), { getUrl: () => "/b", callback: () => 0 }];
  assert.deepEqual(
    mixed.map((value) => adapt<Ajax>(value, { adapters: [fromLegacy] }).getUrl()),
    ["/a", "/b"],
  );
});

test("overrides, delegates and defaults", () => {
  interface Stack {
    push(n: number): number;
    at(i: number): number | undefined;
    top(): number | undefined;
  }
  const items = [1];
  const stack = extend<Stack>(items, {
    top() {
      return this.at(-1);
    },
  });
  stack.push(2);
  assert.deepEqual([stack.top(), items, "top" in items], [2, [1, 2], false]);
  const view = adapt<{ a(): number; b(): number; c(): number }>(
    { a: () => 1 },
    {
      delegates: [{ a: () => 0, b: () => 2 }],
      defaults: {
        b: () => 0,
        c() {
          return this.a() + this.b();
        },
      },
    },
  );
  assert.equal(view.c(), 3);
});

test("a lambda fills a one-method interface", () => {
  const order = fromFunction<{ compare(a: number, b: number): number }>((a, b) => a - b);
  assert.deepEqual([3, 1, 2].sort(order.compare), [1, 2, 3]);
  assert.throws(() => order.compare(1, foreign("2")), blames("caller", "b"));
});

test("dispatch by shape", () => {
  const read = dispatch<string>()
    .when<{ read(): string }>((source) => source.read())
    .when<number>((n) => n.toFixed(1));
  assert.deepEqual([read({ read: () => "r" }), read(1), read.otherwise(() => "?")(null)], ["r", "1.0", "?"]);
  assert.throws(() => read(null), CoercionError);
});

test("declared signatures are compared", () => {
  interface Duck {
    quack(volume: number): string;
  }
  class Dog {
    quack(volume: string) {
      return volume;
    }
  }
  /** @signed */ class Cat {
    quack(volume: number, pitch: number) {
      return `${volume}${pitch}`;
    }
  }
  /** @signed */ class Mime {
    quack(volume?: number | string): string | undefined {
      return volume ? "!" : undefined;
    }
  }
  assert.deepEqual(
    explain<Duck>(new Dog()).map((m) => m.reason),
    ["signature"],
  );
  assert.equal(quacksLike<Duck>(foreign(new Cat())), false);
  assert.equal(quacksLike<Duck>(foreign(new Mime())), true);
});
