// The option `constraints`, from tag to verdict.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { App, NODE_TYPES, ok, refused, tsconfig } from "../support/app.js";
import { TOOLS } from "../support/paths.js";

const configured = (options, more) =>
  tsconfig({ types: [], ...more, plugins: [{ transform: "quacks/transformer", ...options }] });

const TYPES = String.raw`
/**
 * A TCP port. Ask me@minimum.example about it.
 * @integer
 * @minimum 1
 * @maximum 65535
 */
export type Port = number;
/** @maximum 1023 */
export type Low = Port;
/** @exclusiveMaximum -10 */
export type Debt = number;
/** @format email */
export type Email = string;
/** @minItems 1 @maxItems 2 */
export type Few<T> = T[];
/** @uniqueItems */
export type Unique = unknown[];
/** @minimum 1 */
export type Id = number & { readonly brand: "id" };
export type Tree = Port | Tree[];
export interface Box<T = Low> { value: T; next?: Box<T> }
export interface Grows<T> { value: T; next?: Grows<T[]> }
export interface Heir extends Box<Port> {}
export interface Ports extends Array<Port> {}
export interface Server { port: Port; /** @minLength 2 @maxLength 3 */ name?: string }
export type Errors<T> = { [K in keyof T]?: string };
export type Nullable<T> = { [K in keyof T]: T[K] | null };
export type Deep<T> = { [K in keyof T]?: T[K] extends object ? Deep<T[K]> : T[K] };
export type Either<T> = T extends string ? T : T[];
export type Field<T, K extends keyof T> = T[K];
export class Point { constructor(/** @minimum 0 */ public x: number) {} }
/** @minItems 2 */
export interface Pair<T = number> extends Array<T> {}
export interface PairHeir extends Pair<Port> {}
export interface Summed extends Pair { sum(): number }
export interface FewHeir extends Few<number> {}
export interface Teams {
  /** @minItems 1 */
  [team: string]: string[];
}
export type Place = [
  /** @maximum 90 */
  latitude: number,
  /** @maximum 180 */ longitude?: number,
];
export type Scores<K extends string> = { /** @minimum 0 */ [Key in K]: number };
export type Filled<T> = { /** @minLength 1 */ [K in keyof T]: T[K] };
export type Contact =
  /** @format email */
  | string
  /** @minimum 100 */
  | number;
export interface User { id: number; name: string; mode: "auto" | "off"; /** @minimum 18 */ age: number }
export interface Weather {
  forecast(this: Weather, city: string, /** @minimum 1 */ days: number, port?: Port, ...more: Low[]): Port;
  all: (...ports: Port[]) => void;
  one: (/** @minimum 1 */ days: number) => void;
}
export interface Trailing {
  first: number; /** @minimum 1 */
  second: number;
}
export interface Ordinary {
  /** @maximum 1_000 **/
  count: number;
  /**
   * Write ${"`x @minLength 9`"} for a longer one.
   * @example "a @format email"
   * @example
   * // as with @minLength 9
   * ${"```"}
   * @minLength 9
   * ${"```"}
   * @maxLength 2
   */
  text?: string;
}
export interface Quoted {
  /** @pattern ^\p{Lu}"'\\</script>\S+@x$ */
  text: string;
}`;

/** A type, values that fit it, and values that would but for a constraint. */
const VERDICTS = [
  ["Port", "1, 65535", "0, 65536, 1.5, NaN, Infinity"],
  ["number", "0, NaN", ""],
  ["Low", "1023", "0, 1024"],
  ["all.Port", "1", "0"],
  ['import("./types.js").Port', "1", "0"],
  ["Port | null | undefined", "1, null, undefined", "0"],
  ["Port | Debt | string", '1, -11, ""', "0, -10"],
  ["Port | number", "0", ""],
  ['Email | ""', '"a@b.c", ""', '"a"'],
  ["readonly Port[][]", "[[1]]", "[[1, 0]]"],
  ["Array<Port> | Email[]", '[1], ["a@b.c"]', '[0], ["a"]'],
  ["[a: Port, b?: number, ...rest: Low[]]", "[1], [1, 0, 1]", "[0], [1, 0, 2000]"],
  ["Record<string, Port>", "{ a: 1 }", "{ a: 0 }"],
  ['Record<"a", Port> & Record<"b", number>', "{ a: 1, b: 0 }", "{ a: 0, b: 0 }"],
  ["{ [key: string]: Port }", "{ a: 1 }", "{ a: 0 }"],
  [
    "{ map: Map<Email, Port> }",
    '{ map: new Map([["a@b.c", 1]]) }',
    '{ map: new Map([["a@b.c", 0]]) }, { map: new Map([["a", 1]]) }',
  ],
  ["Few<Port>", "[1], [1, 1]", "[], [0], [1, 1, 1]"],
  ["Few<Port> | Few<Email>", '[1], ["a@b.c"]', '[0], ["a"]'],
  ["Readonly<Port[]>", "[1]", "[0]"],
  ["Readonly<[Port, number]>", "[1, 0]", "[0, 0]"],
  ['Field<Server, "name">', '"ab"', '"a"'],
  ['(Server | { port: Debt })["port"]', "1, -11", "0"],
  ["Id", "1", "0"],
  ["Port & Low", "1", "2000"],
  ["Tree", "[1, [[2]]]", "[1, [[0]]]"],
  ["Box<Port>", "{ value: 2000 }", "{ value: 0 }, { value: 1, next: { value: 0 } }"],
  ["Box", "{ value: 1 }", "{ value: 2000 }"],
  [
    "[Box<number>, Box<Box<Port>>]",
    "[{ value: 0 }, { value: { value: 1 } }]",
    "[{ value: 0 }, { value: { value: 0 } }]",
  ],
  ["Grows<Port>", "{ value: 1, next: { value: [1] } }", "{ value: 1, next: { value: [0] } }"],
  ["Heir", "{ value: 1 }", "{ value: 0 }"],
  ["Ports", "[1]", "[0]"],
  ["Server", '{ port: 1 }, { port: 1, name: "🦆🦆🦆" }', '{ port: 1, name: "🦆" }, { port: 1, name: "abcd" }'],
  ["Partial<Server>", "{}", '{ port: 0 }, { name: "a" }'],
  ['Pick<Box<Port>, "value">', "{ value: 1 }", "{ value: 0 }"],
  ['Omit<Server, "name">', "{ port: 1 }", "{ port: 0 }"],
  ["Partial<Errors<Server>>", '{ name: "too long" }', ""],
  ["Errors<Server>", '{ name: "too long" }', ""],
  ["Record<keyof Server, string>", '{ port: "", name: "too long" }', ""],
  ["Nullable<Server>", "{ port: null }", "{ port: 0 }"],
  ["Deep<{ server: Server }>", "{ server: {} }", "{ server: { port: 0 } }"],
  ['Server["name"]', '"ab", undefined', '"a"'],
  ["Few<Port>[number]", "1", "0"],
  ["NonNullable<Port | null>", "1", "0"],
  ["Exclude<Port | string, string>", "1", "0"],
  ["Point", "{ x: 0 }", "{ x: -1 }"],
  ['{ /** @minimum 2 */ n: 1 | 2 | "auto" }', '{ n: 2 }, { n: "auto" }', "{ n: 1 }"],
  ["{ /** @multipleOf 0.5 @exclusiveMinimum 0 */ n: number }", "{ n: 1.5 }", "{ n: 0 }, { n: 0.7 }"],
  ["Quoted", String.raw`{ text: "É\"'\\</script>a@x" }`, '{ text: "É" }'],
  [
    "Unique",
    '[1, "1", [1], { 0: 1 }, null, {}, []], [new Date(1), new Date(2)], [new Map(), new Map()], [ring(), 1], [chain(1), chain(2)]',
    "[0, -0], [{ a: 1, b: [2] }, { b: [2], a: 1 }], [new Date(1), new Date(1)], Array(2).fill(ring()), [chain(1), chain(1)]",
  ],
  [
    "Unique",
    '[NaN, 1], [..."abcdefghijklm"], [..."abcdefghijklm", {}, []]',
    '[NaN, NaN], [..."abcdefghijklma"], [..."abcdefghijkl", 0, -0], [..."abcdefghijklm", {}, {}]',
  ],
  ["Pair", "[0, 0]", "[0]"],
  ["PairHeir", "[1, 1]", "[1], [0, 0]"],
  ["FewHeir", "[0]", "[]"],
  ["Teams", '{ red: ["ada"] }', "{ red: [] }"],
  ["Place", "[90], [90, 180]", "[91], [0, 181]"],
  ["Place[0]", "90", "91"],
  ["[/** @minimum 1 */ number, number]", "[1, 0]", "[0, 1]"],
  ["Array</** @minimum 1 */ number>", "[1]", "[0]"],
  ["{ it: /** @minLength 1 */ null | string }", '{ it: null }, { it: "a" }', '{ it: "" }'],
  ['Scores<"a">', "{ a: 0 }", "{ a: -1 }"],
  ["Scores<string>", "{ a: 0 }", "{ a: -1 }"],
  ["Filled<{ a: string; port: Port }>", '{ a: "a", port: 1 }', '{ a: "", port: 1 }, { a: "a", port: 0 }'],
  ["Contact", '"a@b.c", 100', '"a", 99'],
  ['Email | User["id"]', '"a@b.c", 0', '"a"'],
  ['Email | User["name"]', '"a"', ""],
  ['Email | User["mode"]', '"a@b.c", "off"', '"a"'],
  ['Port | User["mode"]', '1, "off"', "0"],
  ['Email | User["age"]', '"a@b.c", 18', '"a", 17'],
  ['Email | NonNullable<User["id"]>', '"a@b.c", 0', '"a"'],
  ['Email | Field<User, "id">', '"a@b.c", 0', '"a"'],
  ['Parameters<Weather["forecast"]>', '["", 1], ["", 1, 2000, 1]', '["", 0], ["", 1, 0], ["", 1, 1, 2000]'],
  ['Parameters<Weather["forecast"]>[1]', "1", "0"],
  ['Parameters<Weather["all"]>', "[1]", "[0]"],
  ['[...Parameters<Weather["one"]>, number]', "[1, 0]", "[0, 0]"],
  ['ReturnType<Weather["forecast"]>', "1", "0"],
  ["ConstructorParameters<typeof all.Point>", "[0]", "[-1]"],
  ["Trailing", "{ first: 1, second: 0 }", ""],
  ["Ordinary", '{ count: 1000, text: "a" }', '{ count: 1001 }, { count: 1, text: "abc" }'],
  ...[
    [
      "@multipleOf 0.01",
      "number",
      "19.99, -0.07, 0, 1e21, 123456789012345.67",
      "19.995, 0.1 + 0.2, 1e-9, NaN, Infinity",
    ],
    ["@multipleOf 3", "number", "-9, 3e30", "1, 4.5, 1e30, Infinity"],
    ["@multipleOf 2.5e-30", "number", "7.5e-30, 1", "1e-30"],
    ["@pattern /^[a-z]+$/", "string", '"a"', '"A", "/a/"'],
    ['@pattern "^a b$"', "string", '"a b"', '"a"'],
    ["@pattern /api/", "string", '"/api/"', '"api"'],
    ["@pattern ^a b+ c$", "string", '"a bb c"', '"a"'],
    ["@pattern ^a$|^b$ Choose a or b", "string", '"a", "b"', '"c"'],
    ["@format idn-hostname", "string", '"bücher.example"', '"bü cher"'],
    ["@format idn-email", "string", '"zoë@bücher.example"', '"zoë"'],
    ["@format iri", "string", '"https://a.b/ü"', '"/ü"'],
    ["@format iri-reference", "string", '"/ü"', '"ü ü"'],
    ["@format uri-reference", "string", '"", "../a?b#c", "//a.b/c", "a:b"', '"a b", "1:b", "#a#b"'],
    ["@format uri-template", "string", '"/a/{b}{?c,d*}{e:3}"', '"/{", "{}", "{a b}"'],
    ["@format regex", "string", '"^a+"', '"("'],
    ["@format phone", "string", '"anything"', ""],
    ["@format int32", "number", "0.5", ""],
  ].map(([tag, type, ...lists]) => [
    `{ /** ${tag} */ it: ${type} }`,
    ...lists.map((list) => `...[${list}].map((it) => ({ it }))`),
  ]),
  ["Unique", "[shared(12), unshared(12).flat()]", "[shared(12), unshared(12)], [1, unshared(12), [], shared(12)]"],
  ["{ port: Lax; code: Code }", '{ port: 0, code: "ab" }', '{ port: 0, code: "a" }'],
];

const MAIN = `
import assert from "node:assert/strict";
import { adapt, coerce, describe, enforce, explain, quacksLike, shapeOf, type Shape } from "quacks";
import { schema } from "quacks/schema";
import type { Code, Lax } from "library";
import type * as all from "./types.js";
import type { ${[...TYPES.matchAll(/export \w+ (\w+)/g)].map(([, name]) => name).join()} } from "./types.js";

const ring = () => { const self: unknown[] = []; self.push(self); return self; };
const chain = (end: unknown) => { for (let i = 0; i < 20_000; i++) end = [end]; return end; };
const shared = (depth: number): unknown[] => Array(depth && 2).fill(depth && shared(depth - 1));
const unshared = (depth: number): unknown[] => (depth ? [unshared(depth - 1), unshared(depth - 1)] : []);
const wrong: string[] = [];
function judge<T>(name: string, good: unknown[], bad: unknown[], shape: Shape<T>) {
  [...good, ...bad].forEach((value, at) => {
    const verdicts = [quacksLike(value, shape), !explain(value, shape).length, quacksLike<{ it: T }>({ it: value })];
    if (verdicts.some((verdict) => verdict !== at < good.length)) wrong.push(name + " #" + at);
  });
}
${VERDICTS.map(([type, good, bad]) => `judge(${JSON.stringify(type)}, [${good}], [${bad}], shapeOf<${type}>());`).join("\n")}
assert.deepEqual(wrong, []);

assert.deepEqual(explain<Server>({ port: 70000, name: "secret" }).map(({ path, received }) => [path, received]), [
  ["port", "number that breaks @maximum 65535"],
  ["name", "string that breaks @maxLength 3"],
]);
assert.match(describe<{ port: Either<Port> }>().unchecked[0]!.reason, /constraints/);

assert.match(describe<{ get<K extends keyof Server>(key: K): Server[K] }>().unchecked.map(({ reason }) => reason).join(), /constraints/);

assert.deepEqual(describe<{ /** @format phone */ it: string }>().unchecked, [{ path: "it", reason: "its @format is not one that is checked" }]);

/** @minimum 1 Too few @maximum 9 - Too many */
type Guests = number;
interface Booking {
  /** @minimum 1 Bring at least one guest */
  guests: Guests | null;
  /** @pattern /^[A-Z]/ Start with a capital
   * @maxLength 3 "</script> is too long" */
  name: string;
  /** @uniqueItems Name each room once */
  rooms: Port[];
  /** @format phone */
  phone?: string;
}
const booking = schema<Booking>()["~standard"];
const messages = (value: Booking) => booking.validate(value).issues?.map(({ message }) => message);
assert.deepEqual(messages({ guests: 0, name: "a", rooms: [1, 1] }), ["Bring at least one guest", "Start with a capital", "Name each room once"]);
assert.deepEqual(messages({ guests: 10, name: "Anna", rooms: [0] }), ["Too many", "</script> is too long", "Must be at least 1 (minimum)"]);
const exported = JSON.stringify(booking.jsonSchema.input({ target: "draft-07" }));
assert.match(exported, /"format":"phone"/);
assert.doesNotMatch(exported, /message|Too |Bring/);

interface Category { /** @uniqueItems */ children: Category[] }
function readsOfTree(depth: number, width: number): number {
  let reads = 0;
  let tree: Category = { children: [{ children: [{ children: [] }, { children: [{ children: [] }] }] }] };
  const leaves = (): Category[] => [{ children: [] }, { children: [{ children: [] }] }].slice(0, width);
  for (let level = 0; level < depth; level++)
    tree = { children: new Proxy([tree, ...leaves()], { get: (list, key) => (reads++, Reflect.get(list, key)) }) };
  assert.ok(quacksLike<Category>(tree));
  return reads;
}
for (const width of [0, 1, 2]) assert.ok(readsOfTree(3000, width) < 20 * readsOfTree(300, width));

assert.match(describe<Summed>().unchecked.map(({ reason }) => reason).join(), /constraints/);

function named<T extends string>(value: unknown, shape?: Shape<T>) {
  return quacksLike<{ /** @minLength 2 */ name: T; port: Port }>(value);
}
assert.deepEqual([["a@b.c", 1], ["ab", 1], ["a@b.c", 0]].map(([name, port]) => named<Email>({ name, port })), [true, false, false]);
assert.equal(named<string>({ name: "a", port: 1 }), false);

interface Host<T> {
  port: Port;
  listen(port: T, /** @minLength 1 */ name?: string): Low;
  find(port: number): Promise<Port>;
  each(visit: (port: Port) => void): void;
  all(/** @minItems 1 */ ...ports: Port[]): void;
}
const host = () => ({ port: 1, listen: (port: number) => port, find: async (port: number) => port, each: (visit: (port: number) => void) => visit(0), all() {} });
for (const held of [coerce<Host<Port>>(host()), enforce<Host<Port>>(host(), { callbacks: true }), adapt<Host<Port>>(host(), {})]) {
  assert.equal(held.listen(80, "a"), 80);
  assert.throws(() => held.listen(70000), /@maximum 65535/);
  assert.throws(() => held.listen(2000), /@maximum 1023/);
  assert.throws(() => held.listen(80, ""), /@minLength 1/);
  assert.throws(() => held.each(() => {}), /@minimum 1/);
  held.all(1);
  assert.throws(() => held.all(), /@minItems 1/);
  assert.throws(() => held.all(1, 0), /@minimum 1/);
  assert.equal(await held.find(1), 1);
  await assert.rejects(held.find(0), /@minimum 1/);
}

assert.throws(() => (coerce<Host<Port>>(host()).port = 0), /@minimum 1/);

/** @checked */
function open(port: Port, /** @pattern ^a */ name = "a"): Low { return port; }
assert.equal(open(80), 80);
assert.throws(() => open(0), /@minimum 1/);
assert.throws(() => open(80, "b"), /@pattern \\^a/);
assert.throws(() => open(2000), /@maximum 1023/);
console.log("held");`;

const FILES = {
  "src/types.ts": TYPES,
  "src/main.ts": MAIN,
  "node_modules/library/package.json": { name: "library", types: "index.d.ts" },
  "node_modules/library/index.d.ts": `
    /** @minimum one @format int32 @minLength 1 */
    export type Lax = number;
    /** @minLength 2 */
    export type Code = string;`,
};

for (const [typescript, optimize] of [
  [7, "speed"],
  ["5.5", "size"],
]) {
  test(`constraints hold wherever their type does, on TypeScript ${typescript} for ${optimize}`, () => {
    const app = new App({
      typescript,
      files: { ...FILES, "tsconfig.json": configured({ constraints: true, optimize }, NODE_TYPES) },
    });
    assert.equal(app.buildAndRun(), "held");
    assert.doesNotMatch(app.read("out/main.js").split("function __quacks_").slice(1).join(), /<\/script>/);
  });
}

test("quacks explain shows constraints", () => {
  const app = new App({ files: { "src/types.ts": TYPES, "tsconfig.json": configured({ constraints: true }) } });
  const text = ok(app.quacks(["explain", "src/types.ts", "{ name: Server['name']; ports: Few<Port> }"]));
  assert.match(text, /name: \(string @minLength 2 @maxLength 3\)/);
  assert.match(text, /ports: \(\(number @integer @minimum 1 @maximum 65535\)\[\] @minItems 1 @maxItems 2\)/);
});

test("an incremental build follows a change to a tag alone", () => {
  const app = new App({
    files: {
      "tsconfig.json": configured({ constraints: true }, { incremental: true }),
      "src/size.ts": "/** @minimum 1 */ export type Size = number;",
      "src/main.ts": `import { shapeOf } from "quacks"; import type { Size } from "./size.js"; shapeOf<Size>();`,
    },
  });
  ok(app.quacks(["build"]));
  ok(app.write({ "src/size.ts": "/** @minimum 2 */ export type Size = number;" }).quacks(["build"]));
  assert.match(app.read("out/main.js"), /@minimum 2/);
});

test("a wrong tag is an error at the tag, and a comment without the option", () => {
  const faults = [
    ["@minimum ten", "number", "QK1020.*finite number"],
    ["@minLength -1", "string", "QK1020.*whole number"],
    ["@multipleOf 0", "number", "QK1020.*above 0"],
    ["@pattern (", "string", "QK1020.*regular expression"],
    ["@pattern a^b", "string", "QK1020.*some text can match"],
    ["@pattern /^a$/i", "string", "QK1020.*no flags"],
    ["@maximum 1 000", "number", "QK1020.*finite number"],
    ["@format", "string", "QK1020.*a name"],
    ["@minimum 1", "number[]", "QK1021.*@minimum applies to a number"],
    ["@uniqueItems", "Set<string>", "QK1021.*an array"],
  ];
  const sites = faults.map((_, at) => `shapeOf<all.T${at}>();`).join("\n");
  const app = new App({
    files: {
      "tsconfig.json": configured({ constraints: true }),
      "src/types.ts": faults.map(([tag, type], at) => `/** ${tag} */ export type T${at} = ${type};`).join("\n"),
      "src/main.ts": `import { shapeOf } from "quacks"; import type * as all from "./types.js";\n${sites}`,
    },
  });
  const result = app.quacks(["build"]);
  faults.forEach(([, , message], at) => refused(result, new RegExp(`types\\.ts\\D${at + 1}\\D5\\D.*${message}`)));
  ok(app.write({ "tsconfig.json": configured({}) }).quacks(["build"]));
  assert.doesNotMatch(app.read("out/main.js"), /constraints|breaks/);
  refused(app.write({ "tsconfig.json": configured({ constraints: "yes" }) }).quacks(["build"]), /true or false/);
});

for (const typescript of [7, 6]) {
  test(`a tag that has no effect gets a warning, on TypeScript ${typescript}`, () => {
    const lines = [
      ["a: number; /** @minimum 1 */", "QK1022"],
      ["/** @minlength 1 */ b: string;", "QK1023.*Did you mean @minLength"],
      ["/** @format datetime */ c: string;", "QK1023.*Did you mean date-time"],
      ["d: Array</** @minimum 1 */ string>;", "QK1022.*applies to a number"],
      ["/* @minimum 1 */ e: number;", "QK1022.*opens with"],
      ["/** @minProperties 1 */ f: object;", "QK1022"],
      ["/** @pattern /[a-z]+/ */ g: string;", "QK1023.*must be in the text"],
      ["/** @pattern ^[A-Z] Start with a capital */ h: string;", "QK1023.*between slashes"],
      ['/** @format phone @internal @see a */ i: "/** @minimum 1 */";'],
      ["/** @minimum 1 */ j: number;"],
    ];
    const app = new App({
      typescript,
      files: {
        "tsconfig.json": configured({ constraints: true }),
        "src/types.ts": `export interface Order {\n${lines.map(([line]) => line).join("\n")}\n}`,
        "src/main.ts": `import { shapeOf } from "quacks"; import type { Order } from "./types.js"; shapeOf<Order>();`,
      },
    });
    const result = app.quacks(["build"]);
    ok(result);
    const warnings = result.stderr.split("\n").filter((line) => line.includes("warning"));
    assert.equal(warnings.length, lines.filter(([, message]) => message).length, result.stderr);
    warnings.forEach((warning, at) => assert.match(warning, new RegExp(`types\\.ts\\(${at + 2},.*${lines[at][1]}`)));
  });
}

/** Seeds for mutation, and the texts on which docs/constraints.md says that we differ from ajv-formats. */
const FORMATS = {
  email: [["a.b+c@d-e.fg", "x`{@a.b.c"]],
  uri: [
    ["https://u:p@a.b:80/c%20d?e=f#g", "urn:a:b", "a://[::1]:8/", "a://[v1.x]/", "file:///a"],
    /^[^:]*:([?#]|$)|^[^:]*:\/\/[^/?#]*(:[^/?#]*[^\d/?#]|@[^/?#]*@)|^[^:]*:\/[^/]*\[/,
  ],
  uuid: [["123e4567-e89b-12d3-A456-426614174000"], /^urn/],
  date: [["2024-02-29", "1900-02-28", "2000-02-29", "2023-11-30"]],
  "date-time": [
    ["2024-02-29T12:30:59.5Z", "2016-12-31t23:59:60z", "2016-12-31T15:59:60-08:00", "2017-01-01T00:29:60+00:30"],
    /\s|[+-]\d\d(\d\d)?$/,
  ],
  time: [["12:30:59.5Z", "23:59:60z", "15:59:60-08:00"], /[+-]\d\d(\d\d)?$/],
  duration: [["P1Y2M3DT4H5M6S", "P2W", "PT1M"]],
  hostname: [["db-1.example.com", "a."]],
  "json-pointer": [["/a/~0b/0", ""]],
  "relative-json-pointer": [["0#", "10/a~1"]],
  ipv4: [["192.168.0.255", "10.0.25.1"]],
  ipv6: [["::", "1:2:3:4:5:6:7:8", "fe80::1:a", "::ffff:1.2.3.4", "1:2:3:4:5:6:1.2.3.4", "1:2:3:4:5:6:7::"]],
};

test("formats agree with ajv-formats on mutated texts, and end on huge ones", async () => {
  const checks = Object.keys(FORMATS).map(
    (name) => `"${name}": (text: string) => quacksLike<{ /** @format ${name} */ text: string }>({ text })`,
  );
  const source = `import { quacksLike } from "quacks"; export default { ${checks.join()} };`;
  const app = new App({ files: { "src/main.ts": source, "tsconfig.json": configured({ constraints: true }) } });
  ok(app.quacks(["build"]));
  const { default: ours } = await import(pathToFileURL(app.path("out/main.js")));
  const { fullFormats } = createRequire(import.meta.url)(join(TOOLS, "ajv-formats/dist/formats.js"));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ...'012369afTZ:.-+@/?#%[]_ "é\n')), {
    maxLength: 3,
  });
  const mutate = (text, [at, cut, added]) => text.slice(0, (at %= text.length + 1)) + added + text.slice(at + cut);
  for (const [name, [seeds, differs]] of Object.entries(FORMATS)) {
    const format = fullFormats[name].validate ?? fullFormats[name];
    const theirs = (text) => (format instanceof RegExp ? format.test(text) : format(text));
    for (const seed of seeds) assert.ok(ours[name](seed), seed);
    const texts = fc.tuple(fc.constantFrom(...seeds), edits).map(([seed, all]) => all.reduce(mutate, seed));
    const disputed = fc
      .sample(texts, { seed: 1, numRuns: 3000 })
      .filter((text) => ours[name](text) !== theirs(text) && !differs?.test(text));
    assert.deepEqual(disputed, [], name);
    // With more than linear time, these would not end.
    for (const head of ["", "a@", "a://", "a://[v", "2024-02-29T12:30:59."])
      for (const unit of ["1", "a.", "a-", ":", "%20"])
        assert.equal(ours[name](`${head}${unit.repeat(200_000)} `), false, name);
  }
  assert.ok(ours.email(`${"a.".repeat(5e6)}a@b.c`) && ours.uri(`a:${"/%20".repeat(3e6)}`));
});
