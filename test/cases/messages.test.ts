import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import * as quacks from "quacks";
import { adapt, coerce, CoercionError, ContractError, dispatch, duck, explain, partial } from "quacks";
import { foreign } from "./expect.js";

function thrown(run: () => unknown): Error {
  try {
    run();
  } catch (error) {
    return error as Error;
  }
  assert.fail("nothing was thrown");
}

interface Duck {
  quack(volume: number): string;
  legs: number;
}
interface Order {
  ship: { zip: string };
}
interface Receipt {
  id: number;
}
interface Shop {
  place(order: Order): Receipt;
}

test("a failed coercion", () => {
  class Person {
    legs = "two";
    quak() {}
  }
  assert.equal(
    String(thrown(() => coerce<Duck>(foreign(new Person())))),
    "CoercionError: Person does not quack like Duck\n" +
      "  quack: missing, expected quack(volume: number): string (did you mean quak?)\n" +
      "  legs: expected number, received string",
  );
  assert.equal(
    thrown(() => coerce<Duck>(null, { label: "a.js" })).message,
    "a.js (null) does not quack like Duck\n  expected Duck, received null",
  );
  assert.match(thrown(() => coerce<Duck>({ default: { legs: 2 } })).message, /did you mean default\.legs\?/);
});

test("a broken contract", () => {
  const shop = coerce<Shop>(foreign({ place: () => ({}) }));
  assert.equal(
    String(thrown(() => shop.place({ ship: { zip: foreign(1) } }))),
    "ContractError: Shop.place was called with a wrong argument\n" +
      "  order.ship.zip: expected string, received number\n" +
      "  signature: place(order: Order): Receipt\n" +
      "  at fault: the caller",
  );
  const { blame, member, path, expected, received } = thrown(() => shop.place({ ship: { zip: "1" } })) as ContractError;
  assert.deepEqual(
    [blame, member, path, expected, received],
    ["implementation", "place", "result.id", "number", "undefined"],
  );
});

test("contents stay out, save where an exact value was wanted", () => {
  assert.doesNotMatch(
    thrown(() => coerce<{ a: number; b: Map<number, number> }>({ a: "hunter2", b: new Map([["hunter2", 1]]) })).message,
    /hunter2/,
  );
  assert.deepEqual(explain<"a" | "b">(`\n${"x".repeat(100)}`), [
    { path: "", reason: "type", expected: '"a" | "b"', received: `"\\n${"x".repeat(39)}..."` },
  ]);
});

test("unions are followed", () => {
  type Figure = { kind: "circle"; radius: number } | { kind: "square"; side: number };
  const lines = (list: quacks.Mismatch[]) => list.map(({ path, expected }) => `${path}: ${expected}`);
  assert.deepEqual(lines(explain<Figure[]>([{ kind: "blob" }, 7])), ['[0].kind: "circle" | "square"', "[1]: Figure"]);
  assert.deepEqual(lines(explain<{ "a b": Order | null }>({ "a b": { ship: 1 } })), ['["a b"].ship: { zip: string }']);
  assert.deepEqual(lines(explain<((n: number) => void)[] | (string | undefined)[] | bigint>(1)), [
    ": bigint | ((n: number) => void)[] | (string | undefined)[]",
  ]);
});

test("the top frame is the user's line", () => {
  const source: any = { legs: 2, quack: () => 1, each: (visit: any) => visit(1), arrow: () => 1 };
  const view = coerce<Duck & { each(visit: (s: string) => void): void; arrow: () => string; maybe?: number }>(source);
  source.legs = "two";
  const failures = [
    () => coerce<Duck>({}),
    () => duck({}).to<Duck>(),
    () => adapt<Duck>({}, {}),
    () => dispatch().when<Duck>(() => 1)(1),
    () => foreign(quacks).explain({}),
    () => partial<Duck>({}).quack(1),
    () => partial<Duck>({}).legs,
    () => view.quack(foreign("x")),
    () => view.quack(1),
    () => view.arrow(),
    () => view.legs,
    () => (view.legs = foreign("x")),
    () => (view.maybe = foreign("x")),
    () => view.each(() => {}),
    () => coerce<(n: number) => void>(() => {})(foreign("x")),
  ];
  for (const failure of failures)
    assert.match(
      thrown(failure).stack?.match(/^ +at (?!fault).*/m)?.[0] ?? "",
      /messages\.test\.ts:\d+/,
      String(failure),
    );
});

test("the ESM and CommonJS builds know each other", () => {
  const other: typeof quacks = createRequire(import.meta.url)("quacks");
  assert.notEqual(other.coerce, coerce);
  assert.ok(thrown(() => other.coerce<Duck>({})) instanceof CoercionError);
  assert.ok(thrown(() => coerce<Duck>({})) instanceof other.CoercionError);
  assert.ok(!(thrown(() => coerce<Duck>({})) instanceof ContractError));
  const source = { place() {} },
    view = other.coerce<Shop>(foreign(source));
  assert.ok(quacks.unwrap(view) === source && coerce<Shop>(view) === view);
  class Mine extends CoercionError {}
  assert.ok(new Mine() instanceof Mine && !(new CoercionError() instanceof Mine));
});
