// What the reader makes of keys, guards, setters and iterators, and that every compiler agrees on it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { App, NODE_TYPES, ok, tsconfig } from "../support/app.js";
import { FULL_MATRIX, inFullMatrix } from "../support/matrix.js";

const STORE = `
export declare class Cursor<T> { next(): globalThis.Promise<IteratorResult<T, string>>; close(): void }
export interface Pages<T> { [Symbol.iterator](): Iterator<T[]> }
export declare class EntryIterator<K> { next(): globalThis.Promise<[K, number] | undefined> }
export interface Generator<T> { generate(): T }
export interface Promise<T> { keep(): T }
export declare const enum Erased { A }
export declare enum Kept { A }
export declare namespace constants { const enum Inner { A } }
`;

function appOn(typescript) {
  return new App({
    typescript,
    tools: ["eventemitter3", "mitt"],
    files: {
      "tsconfig.json": tsconfig({ ...NODE_TYPES, lib: ["es2022", "dom"], module: "preserve" }),
      "node_modules/store/index.d.ts": STORE,
    },
  }).copy("test/fixtures/reading", "src");
}

const shapesOn = (typescript) => JSON.parse(appOn(typescript).buildAndRun("out/shapes.js"));

const shapes = shapesOn(7);

/** Ways to look into one descriptor. */
function open(name) {
  const types = shapes[name];
  const member = (key, ref = 0) => types[ref].members.find((each) => each.key === key);
  const calls = (key, ref) => types[member(key, ref).type].calls;
  const list = (parameters) => parameters.map(({ type }) => text(type)).join(", ");
  const text = (ref) => {
    const { kind, name, of, type, members, calls, values, holds } = types[ref];
    if (holds) return `${holds}<${of.map(text)}>`;
    if (kind === "union") return of.map(text).join(" | ");
    if (kind === "array") return `${text(type)}[]`;
    if (calls?.length) return `(${list(calls[0].parameters)}) => ${text(calls[0].returns)}`;
    return values?.join(" | ") ?? name ?? (members ? `{ ${members.map(({ key }) => key).join(", ")} }` : kind);
  };
  /** By key, the other parameters and the result. */
  const cases = ({ keyed }) =>
    Object.fromEntries(
      keyed.cases.map(({ values, signature: { parameters, returns } }) => [
        values,
        `(${list(parameters.filter((_, at) => at !== keyed.index))}) => ${text(returns)}`,
      ]),
    );
  return { types, member, calls, text, cases };
}

const GETTER = { "host,name": "() => string", port: "() => number" };

test("a key picks its instance, and keys that read alike share one", () => {
  const { calls, cases, text } = open("keyed");
  const of = (key) => cases(calls(key).at(-1));
  assert.deepEqual(of("get"), GETTER);
  assert.deepEqual(of("overloaded"), GETTER);
  assert.deepEqual(of("loose"), GETTER);
  assert.deepEqual(of("set"), { "host,name": "(string) => void", port: "(number) => void" });
  assert.deepEqual(of("call"), { add: "(number, number) => promise<number>", name: "() => promise<string>" });
  assert.deepEqual(of("spread"), { "host,name": "(number, string) => void", port: "(number, number) => void" });
  assert.deepEqual(Object.keys(of("commented")), Object.keys(GETTER));
  assert.match(of("fluent").port, /^\(\(port, number\) => void\) => Keyed/);
  assert.deepEqual(of("topic"), { down: "() => string", up: "() => number" });
  assert.deepEqual(of("at"), { 0: "() => string", 1: "() => number" });
  assert.deepEqual(of("read"), { false: "() => string", true: "() => number[]" });
  assert.deepEqual(of("action"), { add: "() => { type, amount }", reset: "() => { type }" });
  assert.deepEqual(
    calls("has")[0].keyed.cases.map(({ signature }) => text(signature.guard.type)),
    ["string", "number"],
  );
  assert.deepEqual([calls("get")[0].keyed.others, calls("loose")[0].keyed.others], [undefined, "open"]);
});

test("a second key depends on the first", () => {
  const { calls, cases } = open("keyed");
  const columns = [{ label: "() => string" }, { id: "() => number", name: "() => string" }];
  const instances = (key) => calls(key)[0].keyed.cases.map(({ signature }) => signature);
  assert.deepEqual(
    instances("cell").map(({ keyed }) => keyed.cases.flatMap(({ values }) => values)),
    columns.map(Object.keys),
  );
  assert.deepEqual(
    instances("table").map(({ returns }) => cases(calls("get", returns)[0])),
    columns,
  );
});

test("a type parameter that no single argument decides is no key", () => {
  for (const key of ["swap", "many", "within", "tagged", "orElse", "unused"])
    assert.equal(open("keyed").calls(key)[0].keyed, undefined, key);
  assert.equal(open("untyped").calls("emit")[0].keyed, undefined);
});

test("keys are found wherever a signature stands", () => {
  for (const name of ["nested", "callable"]) {
    const { types, cases } = open(name);
    assert.deepEqual(cases(types.find(({ calls }) => calls).calls[0]), GETTER);
  }
  assert.deepEqual(open("constructor").cases(shapes.constructor[0].constructs[0]), GETTER);
  const of = (name) => open(name).cases(open(name).calls("get")[0]);
  assert.deepEqual(of("plain"), GETTER);
  assert.deepEqual(of("inferred"), { "host,name": "(boolean) => string", port: "(boolean) => number" });
  assert.deepEqual(of("inside, where a name hides the parameter"), { all: "() => input[]", one: "() => input" });
  assert.deepEqual(of("unshaped"), { host: "() => string", port: "() => number" });
});

test("real emitters are keyed", () => {
  const of = (name, key) => open(name).cases(open(name).calls(key)[0]);
  for (const name of ["node", "eventemitter3"]) {
    assert.deepEqual(of(name, "emit"), { close: "(string) => boolean", open: "(number) => boolean" });
    assert.match(of(name, "on").open, /^\(\(number\) => void/);
  }
  assert.deepEqual(of("enum", "emit"), { down: "(string) => boolean", up: "(number) => boolean" });
  assert.deepEqual(of("mitt", "emit"), { close: "(string) => void", open: "(number) => void" });
  assert.match(of("dom", "createElement").canvas, /=> HTMLCanvasElement$/);
  for (const key of ["createElement", "addEventListener"])
    assert.equal(open("dom").calls(key)[0].keyed.others, undefined);
});

test("keys beyond the limit are cut, and marked", () => {
  const { cases, others } = open("huge").calls("get")[0].keyed;
  assert.deepEqual([cases.length, others], [1024, "cut"]);
  const steps = shapes.builder.flatMap(({ calls = [] }) => calls);
  assert.deepEqual([steps[0].keyed.cases.length, steps.some(({ keyed }) => keyed?.others === "cut")], [10, true]);
});

test("guards and assertions say what they promise", () => {
  const { calls, text } = open("guards");
  const of = (key) =>
    Object.entries(calls(key)[0].guard).map(([name, value]) => (name === "type" ? text(value) : value));
  assert.deepEqual(["isText", "assertText", "assert", "isOpen"].map(of), [
    [1, "string"],
    [0, "string", true],
    [0, true],
    ["{ port }"],
  ]);
});

test("a setter has its own type", () => {
  const { member, text } = open("setters");
  assert.deepEqual([text(member("value").type), text(member("value").writes)], ["number", "string | number"]);
  assert.deepEqual(
    [member("same").writes, member("same").writeOnly, member("secret").writeOnly],
    [undefined, undefined, true],
  );
});

test("a library's type is a container by its structure, never by its name", () => {
  const { types, calls, text } = open("containers");
  const result = (key) => types[calls(key)[0].returns];
  assert.deepEqual(
    ["rows", "thenable", "cursor", "pages"].map((key) => text(calls(key)[0].returns)),
    ["items<number>", "promise<number>", "items<number>", "items<string[]>"],
  );
  assert.deepEqual(
    ["rows", "later", "cursor"].map((key) => text(result(key).returns)),
    ["string", "boolean", "string"],
  );
  assert.deepEqual([result("plain").returns, result("thenable").brand], [undefined, undefined]);
  for (const key of ["entries", "generator", "promise", "nodes"]) assert.equal(result(key).holds, undefined, key);
});

test("members that exist only for the compiler are optional", () => {
  const optional = (name) => shapes[name][0].members.filter((member) => member.optional).map(({ key }) => key);
  assert.deepEqual(optional("module"), ["Erased", "constants"]);
  assert.deepEqual(optional("promisify"), ["__promisify__"]);
});

test("a host that goes file by file reads the same, from a file with a byte order mark and CRLF", FULL_MATRIX, () => {
  const app = appOn(7);
  app.write({ "src/shapes.ts": `\uFEFF${app.read("src/shapes.ts").replaceAll("\n", "\r\n")}` });
  assert.deepEqual(JSON.parse(ok(app.quacks(["run", "src/shapes.ts"]))), shapes);
});

/** Types that the DOM or Node declares differently for each compiler. */
const DECLARED_DIFFERENTLY = ["dom", "promisify"];

for (const typescript of [5.5, 6, ...inFullMatrix(5.9)]) {
  test(`TypeScript ${typescript} reads the same`, () => {
    const own = shapesOn(typescript);
    for (const name in shapes)
      if (!DECLARED_DIFFERENTLY.includes(name)) assert.deepEqual(own[name], shapes[name], name);
    const signatures = own.dom.flatMap(({ calls = [] }) => calls);
    assert.ok(signatures.some(({ keyed }) => keyed?.cases.some(({ values }) => values.includes("canvas"))));
  });
}
