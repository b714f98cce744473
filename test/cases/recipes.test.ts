import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import {
  adapt,
  adapter,
  CoercionError,
  dispatch,
  extend,
  fromFunction,
  NotImplementedError,
  partial,
  quacksLike,
  same,
} from "quacks";
import { blames, foreign } from "./expect.js";

const refuses = (pattern: RegExp) => (error: unknown) => error instanceof CoercionError && pattern.test(error.message);

test("bad input is refused by name", () => {
  interface Duck {
    quack(): string;
    swim(): void;
  }
  class Goose {
    honk() {
      return "honk";
    }
  }
  assert.throws(
    () => adapt<Duck>(new Goose(), { rename: { quack: "hank" }, missing: "neutral" }),
    refuses(/quack.*hank.*did you mean honk/),
  );
  assert.throws(
    () => adapt<Duck>(new Goose(), { rename: foreign({ quak: "honk" }), missing: "neutral" }),
    refuses(/quak/),
  );
  assert.throws(() => adapter<Goose, Duck>({ quack: "honk" }), refuses(/swim: missing/));
  assert.throws(() => adapter<Goose, Duck>({ quack: "honk", swim() {} })(foreign({})), refuses(/honk: missing/));
  assert.throws(() => fromFunction<Duck>(() => ""), refuses(/quack, swim/));
  assert.throws(() => fromFunction<{ name: string; run(): void }>(function name() {}), refuses(/name: missing/));
  assert.throws(() => partial<{ id: number }>({ id: foreign("x") }), refuses(/id: expected number/));
  assert.throws(() => adapt<Duck>(null, {}), refuses(/quack: missing/));
});

test("a member that holds undefined is absent, as `fs.lchmod` is on Linux", () => {
  const files = adapt<{ lchmod(): void }>(foreign({ lchmod: undefined }), { missing: "throw" });
  assert.throws(() => files.lchmod(), NotImplementedError);
});

test("members are found in the stated order", () => {
  interface One {
    name(): string;
  }
  const value = { name: () => "own", other: () => "renamed" };
  const rest = {
    delegates: [null, { name: () => "delegate" }],
    defaults: { name: () => "default" },
    missing: () => "missing",
  };
  assert.deepEqual(
    [
      extend<One>(value, { name: () => "override" }, { rename: { name: "other" } }),
      adapt<One>(value, { rename: { name: "other" }, ...rest }),
      adapt<One>(value, rest),
      adapt<One>({}, rest),
      adapt<One>({}, { ...rest, delegates: [] }),
      adapt<One>({}, { missing: rest.missing }),
    ].map((one) => one.name()),
    ["override", "renamed", "own", "delegate", "default", "missing"],
  );
});

test("methods stand for properties, and the reverse", () => {
  class Bean {
    #name = "a";
    getName() {
      return this.#name;
    }
    setName(name: string) {
      this.#name = name;
    }
    isOpen() {
      return true;
    }
    count() {
      return 2;
    }
  }
  const bean = new Bean();
  const view = adapt<{ name: string; readonly open: boolean; size: number }>(bean, {
    accessors: true,
    rename: { size: "count" },
  });
  view.name = "b";
  assert.deepEqual([{ ...view }, bean.getName()], [{ name: "b", open: true, size: 2 }, "b"]);
  const row = { text: "a" };
  const field = adapt<{ value(): string; value(next: string): void }>(row, { rename: { value: "text" } });
  field.value("b");
  assert.deepEqual([field.value(), row.text], ["b", "b"]);
  interface Fluent {
    getText(): string;
    setText(text: string): this;
  }
  const fluent = adapt<Fluent>(row, { accessors: true });
  assert.deepEqual([fluent.setText("c") === fluent, ["d"].map(fluent.getText), row.text], [true, ["c"], "c"]);
  assert.throws(() => adapt<{ getId(): number }>({ id: "7" }, { accessors: true }), refuses(/id: expected number/));
});

test("what is left out stays out of sight", () => {
  interface User {
    id: number;
    name: string;
    nick?: string;
    save(): Promise<void>;
    greet(): string;
  }
  const user = partial<User>({
    get name() {
      return `user ${this.greet()}`;
    },
    greet: () => "hi",
  });
  assert.deepEqual(
    [Object.keys(user), JSON.stringify(user), user.nick],
    [["name", "greet"], '{"name":"user hi"}', undefined],
  );
  assert.doesNotMatch(inspect(user), /id|save/);
  assert.deepEqual(Object.keys(partial<{ open(): void; close(): void }>({ open() {} })), ["open"]);
  assert.throws(
    () => user.id,
    (error) => error instanceof NotImplementedError && /User\.id/.test(error.message),
  );
});

test("neutral values fit their types", async () => {
  enum Level {
    Low = 1,
    Mid = 5,
  }
  interface Tree {
    up: Tree;
    label: `n${number}`;
    note?: string;
  }
  interface All {
    maybe(): string | null;
    level(): Level;
    pair(): [number, boolean, string?];
    tree(): Tree;
    at(): Date;
    index(): Map<string, number>;
    later(): Promise<{ ids: bigint[] }>;
    items(): Iterable<number>;
    make(): () => number;
    pick(a: string): string;
    pick(a: number): number;
    size: number;
  }
  const all = partial<All>({}, { missing: "neutral" });
  const tree = all.tree();
  assert.deepEqual(
    [
      all.maybe(),
      all.level(),
      all.pair(),
      tree.up === tree,
      tree.label,
      all.at(),
      all.index(),
      await all.later(),
      [...all.items()],
      all.make()(),
      all.pick("a"),
      all.pick(1),
      all.size,
    ],
    [null, Level.Low, [0, false], true, "n0", new Date(0), new Map(), { ids: [] }, [], 0, "", 0, 0],
  );
});

test("an adapted view is a view like any other", () => {
  interface Builder {
    add(n: number): this;
    total: number;
    note?: string;
  }
  class Legacy {
    total = 0;
    note?: string;
    push(n: number) {
      this.total += n;
      return this;
    }
  }
  const source = new Legacy(),
    calls: unknown[] = [];
  const builder = adapt<Builder>(source, {
    rename: { add: "push" },
    around: (call, proceed) => (calls.push(call.member), proceed()),
  });
  assert.equal(builder.add(1).add(2), builder);
  assert.equal(adapt<Builder>(source, { rename: { add: "push" } }).add(0).total, 3);
  builder.note = "a";
  assert.deepEqual(
    [source.note, calls, same(builder, source), quacksLike<Builder>(builder)],
    ["a", ["add", "add"], true, true],
  );
  assert.throws(() => builder.add(foreign("1")), blames("caller", "n"));

  const defaults = { total: 1 };
  const counter = adapt<{ total: number }>(Object.freeze({}), { defaults });
  counter.total++;
  assert.deepEqual([counter.total, defaults.total], [2, 1]);
});

test("a dispatcher is never changed, and names every type", () => {
  interface Reader {
    read(): string;
  }
  const base = dispatch<string>().when((reader: Reader) => Object.keys(reader).join());
  const more = base.when<number>(String);
  assert.deepEqual([more(1), more({ read() {}, hidden: 1 })], ["1", "read"]);
  assert.throws(() => base(1), refuses(/like Reader\n/));
  assert.throws(() => more(null), refuses(/Reader or number/));
});

test("the editor helps", () => {
  interface Duck {
    legs: number;
    quack(volume: number): string;
  }
  class Goose {
    feet = 2;
    honk(volume: number) {
      return "honk".repeat(volume);
    }
  }
  const mistakes = () => [
    // @ts-expect-error a misspelt key
    adapt<Duck>({}, { rename: { quak: "honk" } }),
    // @ts-expect-error a misspelt key
    partial<Duck>({ leg: 2 }),
    // @ts-expect-error a wrong result
    extend<Duck>({}, { quack: () => 1 }),
    // @ts-expect-error a name that the source lacks
    adapter<Goose, Duck>({ legs: "foot" }),
    // @ts-expect-error `volume` is a number
    fromFunction<Pick<Duck, "quack">>((volume) => volume.trim()),
    partial<Duck>({
      quack() {
        // @ts-expect-error `this` is a Duck
        return this.honk();
      },
    }),
  ];
  assert.equal(typeof mistakes, "function");
  const fromGoose = adapter<Goose, Duck>({
    legs: (goose) => goose.feet,
    quack: (goose, volume) => goose.honk(volume + 1),
  });
  const inferred: Duck | undefined = partial({ quack: (volume: number) => volume.toFixed(1) });
  assert.deepEqual(
    [[new Goose()].map((goose) => fromGoose(goose).quack(1)), inferred?.quack(1)],
    [["honkhonk"], "1.0"],
  );
});
