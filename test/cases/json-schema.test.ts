import assert from "node:assert/strict";
import { test } from "node:test";
import { schema } from "quacks/schema";
import type { Schema, SchemaShape } from "quacks/schema";
import { foreign } from "./expect.js";

const inputOf = (made: Schema<unknown>, target = "draft-2020-12") =>
  foreign(made["~standard"].jsonSchema.input({ target }));
const outputOf = (made: Schema<unknown>, target = "draft-2020-12") =>
  foreign(made["~standard"].jsonSchema.output({ target }));

/** Only `quacks/tools` declares the option `strict`. */
const strictly = <T>(_shape?: SchemaShape<T>) => schema<T>(foreign({ from: "json", strict: true }));

const STRING = { type: "string" };
const DATE_TIME = { type: "string", format: "date-time" };

test("the JSDoc tags that have a keyword become it", () => {
  /**
   * @title Page size
   * @default 20
   */
  type Size = number;
  interface Search {
    /**
     * @description What to look for.
     * @example "mail @deprecated to me"
     * @example
     * ```json
     * "ducks"
     * ```
     * @example search("geese")
     */
    text: string;
    /** @deprecated Use a cursor. */
    page?: number;
    size: Size;
    /** @default 5 */
    few: Size;
    /** @default `false` */
    exact?: boolean;
  }
  const { properties, required } = inputOf(schema<Search>());
  assert.deepEqual(properties, {
    text: { type: "string", description: "What to look for.", examples: ["mail @deprecated to me", "ducks"] },
    page: { type: "number", deprecated: true },
    size: { type: "number", title: "Page size", default: 20 },
    few: { type: "number", title: "Page size", default: 5 },
    exact: { type: "boolean", default: false },
  });
  assert.deepEqual(required, ["text", "size", "few"]);
});

test("a default has to be JSON that fits, and with `from` lets its member be left out", () => {
  interface Job {
    /** @default the number of cores */
    workers: number;
    /** @default "3" */
    tries: number;
    /** @default "2027-01-02T03:04:05Z" */
    start: Date;
    /** @default "tomorrow" */
    end: Date;
  }
  const made = schema<Job>({ from: "json" });
  const { properties, required } = inputOf(made);
  assert.deepEqual(properties, {
    workers: { type: "number" },
    tries: { type: "number" },
    start: { ...DATE_TIME, default: "2027-01-02T03:04:05Z" },
    end: DATE_TIME,
  });
  assert.deepEqual(required, ["workers", "tries", "end"]);
  assert.deepEqual(outputOf(made).required, ["workers", "tries", "start", "end"]);
});

test("a union of objects, and a type whose members are all optional, say that they are objects", () => {
  type Step = { does: "repeat"; step: Step } | { does: "stop" };
  assert.equal(inputOf(schema<Step>()).type, "object");
  assert.equal(inputOf(schema<Step | null>()).type, undefined);
  assert.equal(inputOf(schema<Step | null>(), "openapi-3.0").type, undefined);
  const box = inputOf(schema<{ length?: number; width?: number }>());
  assert.deepEqual([box.type, box.anyOf], ["object", undefined]);
});

test("a cycle is cut at the type that has a name", () => {
  interface Shelf {
    shelves: Shelf[];
  }
  assert.deepEqual(Object.keys(inputOf(schema<Shelf>()).$defs), ["Shelf"]);
  assert.deepEqual(Object.keys(inputOf(schema<Shelf[]>()).$defs), ["Shelf"]);
});

test("no two schemas give one name to different definitions", () => {
  const ofText = () => {
    type Twig = { leaf: string; twigs: Twig[] };
    return schema<Twig>();
  };
  type Twig = { leaf: number; twigs: Twig[] };
  type Branch<T> = { twig: T; next?: Branch<T> };
  const [first, second] = [
    { a: 1, self: () => first },
    { b: "", self: () => second },
  ];
  type Unnamed<T> = { [K in keyof T]: T[K] extends () => unknown ? Unnamed<T> : T[K] };
  const parsed = schema<Twig>({ from: "json" });
  const write = () => [
    ...[ofText(), schema<Twig>(), schema<Branch<Twig>>(), parsed].map((made) => inputOf(made)),
    ...[schema<Unnamed<typeof first>>(), schema<Unnamed<typeof second>>()].map((made) => inputOf(made)),
    outputOf(parsed),
  ];
  const documents = write();
  const table = Object.assign({}, ...documents.map(({ $defs }) => $defs));
  for (const { $defs } of documents) for (const name in $defs) assert.deepEqual($defs[name], table[name], name);
  assert.equal(Object.keys(table).filter((name) => /^Twig(_\w+)?$/.test(name)).length, 3);
  assert.deepEqual(write(), documents);
});

test("the target openapi-3.0 has its own spellings", () => {
  /** A link. */
  interface Link {
    /** @example "hi" */
    note: string | null;
    kind: "a";
    way: "up" | "down" | null;
    pair: [string, number];
    byId: Record<number, string>;
    /** The next one. */
    next?: Link;
  }
  const { $schema, properties } = inputOf(schema<Link>(), "openapi-3.0");
  assert.equal($schema, undefined);
  assert.deepEqual(properties.note, { type: "string", nullable: true, example: "hi" });
  assert.deepEqual(properties.kind, { type: "string", enum: ["a"] });
  assert.deepEqual([properties.way.nullable, new Set(properties.way.enum)], [true, new Set(["up", "down", null])]);
  const items = { anyOf: [STRING, { type: "number" }] };
  assert.deepEqual(properties.pair, { type: "array", items, minItems: 2, maxItems: 2 });
  assert.deepEqual(properties.next, { allOf: [{ $ref: "#/$defs/Link" }], description: "The next one." });
  assert.doesNotMatch(JSON.stringify(properties), /patternProperties|prefixItems|"const"|"null"/);
});

test("an output schema has a Date and a URL as their text", () => {
  const made = schema<{ at: Date; home: URL }>();
  assert.deepEqual(outputOf(made).properties, { at: DATE_TIME, home: { type: "string", format: "uri" } });
  assert.throws(() => inputOf(made), /at is Date, which JSON cannot hold/);
  assert.throws(() => outputOf(schema<{ id: bigint }>()), /id is bigint, which JSON cannot hold/);
});

test("with `from`, both sides have the JSON forms of a bigint, a Set and a Map", () => {
  const made = schema<{ id: bigint; tags: ReadonlySet<string>; seen: Map<string, Date> }>({ from: "json" });
  const properties = {
    id: { type: "string", pattern: "^-?\\d+$" },
    tags: { type: "array", items: STRING },
    seen: { type: "object", additionalProperties: DATE_TIME },
  };
  assert.deepEqual([inputOf(made).properties, outputOf(made).properties], [properties, properties]);
  assert.equal(inputOf(schema<{ length: number }>({ from: "text" })).type, "object");
  assert.equal(inputOf(schema<{ length: number }>()).anyOf.length, 3);
});

test("`unknownKeys` closes the objects of the sides that have no unknown members", () => {
  type Named = { name: string };
  const closed = (made: Schema<unknown>) => [inputOf(made).additionalProperties, outputOf(made).additionalProperties];
  assert.deepEqual(closed(schema<Named>({ unknownKeys: "reject" })), [false, false]);
  assert.deepEqual(closed(schema<Named>({ from: "json" })), [undefined, false]);
  assert.deepEqual(closed(schema<Named>({ from: "json", unknownKeys: "keep" })), [undefined, undefined]);
  assert.deepEqual(closed(schema<Record<string, string>>({ unknownKeys: "reject" })), [STRING, STRING]);
});

test("a closed intersection is one object, so that each part allows the members of the others", () => {
  const withId = <T>(_shape?: SchemaShape<T>) => schema<T & { id: string }>({ unknownKeys: "reject" });
  const { properties, additionalProperties } = inputOf(withId<{ name?: string }>());
  assert.deepEqual([properties, additionalProperties], [{ name: STRING, id: STRING }, false]);
  const { anyOf } = inputOf(withId<{ a: 1 } | { b: 1 }>());
  assert.deepEqual(anyOf.map(({ required }: { required: string[] }) => required.sort().join()).sort(), [
    "a,id",
    "b,id",
  ]);
});

test("in strict mode every member is required, and one that may be left out takes null", () => {
  interface Query {
    text: string;
    /** Where to start. */
    after?: string;
    /** @default 20 */
    limit: number;
    owner?: string | null;
  }
  const { properties, required, additionalProperties } = inputOf(strictly<Query>());
  assert.deepEqual([required, additionalProperties], [["text", "after", "limit", "owner"], false]);
  assert.deepEqual(properties.after, { anyOf: [STRING, { type: "null" }], description: "Where to start." });
  assert.deepEqual(properties.limit, { anyOf: [{ type: "number" }, { type: "null" }], default: 20 });
  assert.equal(properties.owner.anyOf.length, 2);
  assert.deepEqual(outputOf(strictly<Query>()).required, ["text", "limit"]);
});

test("strict mode refuses a record, a Map and a tuple by their paths", () => {
  assert.throws(
    () => inputOf(strictly<{ a: { by: Record<string, 1> } }>()),
    /^TypeError: .*: a\.by is a record, which strict/,
  );
  assert.throws(() => inputOf(strictly<{ by: Map<string, 1> }>()), /: by is a Map,/);
  assert.throws(() => inputOf(strictly<{ at: [1, 2][] }>()), /: at\[\] is a tuple,/);
});
