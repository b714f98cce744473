import assert from "node:assert/strict";
import { test } from "node:test";
import { coerce, explain, quacksLike, shapeOf } from "quacks";
import type { Shape } from "quacks";
import { schema } from "quacks/schema";
import type { Schema, SchemaShape } from "quacks/schema";
import { blames, foreign } from "./expect.js";

/** One purchase. */
interface Order {
  /** What the customer sees. */
  code: string;
  /** @minimum 1 */
  count: number;
  lines: { "unit.price": number }[];
  /** The one after. */
  next?: Order;
}

const order = { code: "a", count: 1, lines: [] };
const issuesOf = (made: Schema<unknown>, value: unknown) => made["~standard"].validate(value).issues ?? [];
const pathsOf = (made: Schema<unknown>, value: unknown) => issuesOf(made, value).map(({ path }) => path);
const jsonOf = (made: Schema<unknown>, target = "draft-2020-12") =>
  foreign(made["~standard"].jsonSchema.input({ target }));

test("validate gives the value, or issues with a list of keys", () => {
  const { validate, version, vendor } = schema<Order>()["~standard"];
  assert.deepEqual([version, vendor, foreign(validate(order)).value === order], [1, "quacks", true]);
  assert.deepEqual(validate({ ...order, lines: [{ "unit.price": "1" }] }), {
    issues: [{ message: "Expected number, received string", path: ["lines", 0, "unit.price"] }],
  });
  assert.deepEqual(validate(null), { issues: [{ message: "Expected Order, received null", path: [] }] });
  assert.deepEqual(schema<string | undefined>()["~standard"].validate(undefined), { value: undefined });
});

test("validate gives a view where coerce would, and takes cycles and getters that throw", () => {
  const result = schema<{ add(a: number): number }>({ label: "sum" })["~standard"].validate({ add: String });
  assert.throws(() => foreign(result).value.add("1"), blames("caller", "a"));
  assert.throws(() => foreign(result).value.add(1), /\(sum\)/);
  const ring: Order = { ...order };
  ring.next = ring;
  assert.deepEqual(issuesOf(schema<Order>(), ring), []);
  const broken = Object.defineProperty({ ...order }, "code", { get: () => assert.fail() });
  assert.deepEqual(pathsOf(schema<Order>(), broken), [["code"]]);
});

test("paths are exact for symbols, records, maps, sets, tags and spread tuples", () => {
  assert.deepEqual(pathsOf(schema<{ [Symbol.toStringTag]: string }>(), {}), [[Symbol.toStringTag]]);
  assert.deepEqual(pathsOf(schema<Record<string, string[]>>(), { "0": [1], "": 1 }), [["0", 0], [""]]);
  const map = new Map<unknown, unknown>().set("a", { n: 1 }).set("b", { n: "" }).set(7, { n: 1 }).set({}, 1);
  const byName = schema<{ map: Map<string, { n: number }> }>();
  assert.deepEqual(pathsOf(byName, { map }).map(String), ["map,7", "map,3", "map,b,n", "map,3"]);
  assert.equal(issuesOf(byName, { map })[0].message, "Expected a key of type string, received number");
  assert.deepEqual(pathsOf(schema<{ keys: string[] }>(), { keys: [1] }), [["keys", 0]]);
  assert.deepEqual(pathsOf(schema<Set<string>>(), new Set(["a", 1])), [[1]]);
  const shapes = schema<({ kind: "dot" } | { kind: "ring"; r: number })[]>();
  assert.deepEqual(pathsOf(shapes, [{ kind: "box" }, { kind: "ring" }]).map(String), ["0,kind", "1,r"]);
  const headed = <T extends unknown[]>(_shape?: Shape<T>) => schema<[string, ...T]>();
  assert.deepEqual(pathsOf(headed<[number, number]>(), ["", 1, ""]), [[2]]);
});

test("messages spell out the choices, and suggest a name", () => {
  type Status = "open" | "paid";
  const issues = issuesOf(schema<{ status: Status; total: number }>(), { status: "lost", totl: 1 });
  assert.deepEqual(
    issues.map(({ message }) => message),
    ['Expected "open" | "paid", received "lost"', "Required: expected number (did you mean totl?)"],
  );
});

test("of a million wrong items, only the first few are read", () => {
  let reads = 0;
  const items = new Proxy(Array(1_000_000), { get: (list, key) => (key === "length" ? list.length : (reads++, {})) });
  assert.deepEqual(pathsOf(schema<{ id: number }[]>(), items).at(-1), [99, "id"]);
  assert.equal(explain<{ id: number }[]>(items).length, 100);
  assert.ok(reads < 2000, `${reads} reads`);
});

test("of a long record or tuple, few wrong parts are looked into, and a late one is found", () => {
  let reads = 0;
  const wrong = Array.from({ length: 5000 }, () => Object.defineProperty({}, "id", { get: () => void reads++ }));
  const [record, tuple] = [schema<Record<string, { id: number }>>(), schema<[unknown, ...{ id: number }[]]>()];
  assert.deepEqual([issuesOf(record, { ...wrong }).length, issuesOf(tuple, wrong).length], [100, 100]);
  assert.ok(reads < 2500, `${reads} reads`);
  const late = wrong.map((each, id) => (id === 4321 ? each : { id }));
  assert.deepEqual([pathsOf(record, { ...late }), pathsOf(tuple, late)], [[["4321", "id"]], [[4321, "id"]]]);
});

test("a wrong item is found after many that fit, or that were reported already", () => {
  const list = schema<{ id: number }[]>();
  assert.deepEqual(pathsOf(list, [...Array.from({ length: 999 }, (_, id) => ({ id })), {}]), [[999, "id"]]);
  assert.deepEqual(pathsOf(list, [...Array(999).fill({}), {}]).map(String), ["0,id", "999,id"]);
});

test("a JSON Schema carries descriptions, and names what recurs", () => {
  const body = {
    type: "object",
    description: "One purchase.",
    properties: {
      code: { type: "string", description: "What the customer sees." },
      count: { type: "number" },
      lines: {
        type: "array",
        items: { type: "object", properties: { "unit.price": { type: "number" } }, required: ["unit.price"] },
      },
      next: { $ref: "#/$defs/Order", description: "The one after." },
    },
    required: ["code", "count", "lines"],
  };
  const made = schema<Order>();
  jsonOf(made).properties.code.type = "changed";
  const $schema = "https://json-schema.org/draft/2020-12/schema";
  assert.deepEqual(jsonOf(made), { $schema, ...body, $defs: { Order: body } });
  assert.deepEqual(jsonOf(made, "draft-07").properties.next.allOf, [{ $ref: "#/$defs/Order" }]);
});

test("a description is the prose before the tags, and stays text", () => {
  /** Where it listens. */
  type Port = number;
  interface Server {
    /**
     * Mail a@b.c, or `@me`: "${1}" </script> \u0041
     *
     *   See {@link Order}.
     * @example no
     */
    name: string;
    port: Port;
    // Not for the public.
    tags: Record<string, string>;
  }
  const { name, port, tags } = jsonOf(schema<Partial<Server>>()).properties;
  assert.deepEqual(
    [name.description, port.description, tags.description],
    ['Mail a@b.c, or `@me`: "${1}" </script> \\u0041\n\n  See {@link Order}.', "Where it listens.", undefined],
  );
});

test("only a schema's shape holds descriptions, and it is the same type without them", () => {
  assert.doesNotMatch(JSON.stringify(foreign(shapeOf<Order>()).types), /description/);
  const described = <T>(_shape?: SchemaShape<T>) => schema<T[]>();
  const plain = <T>(_shape?: Shape<T>) => schema<T[]>();
  assert.match(JSON.stringify(jsonOf(described<Order>())), /What the customer sees/);
  assert.doesNotMatch(JSON.stringify(jsonOf(plain<Order>())), /description/);
  interface Till {
    /** Takes either. */
    take(item: { /** Z */ id: number } | { /** A */ id: string }): void;
    give(item: { /** A */ no: number } | { /** Z */ no: string }): void;
  }
  const view = coerce<Till>({ take() {}, give() {} });
  assert.equal(foreign(schema<Till>()["~standard"].validate(view)).value, view);
});

test("a type that is used again and again is written once", () => {
  type Pair<T> = { a: T; b: T };
  type Four<T> = Pair<Pair<Pair<Pair<T>>>>;
  assert.ok(JSON.stringify(jsonOf(schema<Four<Four<Four<Four<1>>>>>())).length < 20_000);
});

test("what JSON cannot hold, and an unknown target, are refused by name", () => {
  assert.throws(() => jsonOf(schema<Order>(), "draft-1999"), /^TypeError: .*"draft-1999" is not supported/);
  const refusals: [Schema<unknown>, RegExp][] = [
    [schema<{ at: { run(): void } }>(), /: at\.run is a function, which JSON cannot hold/],
    [schema<{ days: (Date | null)[] }>(), /: days\[\] is Date,/],
    [schema<[1, bigint]>(), /: \[1\] is bigint,/],
    [schema<{ by?: Map<string, 1> }>(), /: by is Map<string, 1>,/],
    [schema<{ [Symbol.toStringTag]: string }>(), /\[Symbol.toStringTag\] has a symbol for its key/],
    [schema<undefined>(), /: it is undefined,/],
    [schema<[...string[], number]>(), /after its rest element/],
  ];
  for (const [made, message] of refusals) assert.throws(() => jsonOf(made, "draft-07"), message);
});

test("without the option, a constraint is a comment", () => {
  assert.ok(quacksLike<Order>({ ...order, count: 0 }));
});
