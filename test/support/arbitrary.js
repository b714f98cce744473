// Random types, with values that fit them and values that nearly do.
import fc from "fast-check";
import ts from "typescript";

export const SEED = Number(process.env.QUACKS_SEED ?? 20261221);

/** Declarations that generated types refer to. */
export const PRELUDE = `
enum Way { Up = 1, Down = 5 }
interface Tree { a: number; b: Tree[] }
type Json = null | number | string | Json[];
`;

const STRINGS = ["", "a", "b", "A", "Ab", "1", "-1.5", "1px", " ", "a-1", "a-b-2", "1e3", "0x1", "px"].map((text) =>
  JSON.stringify(text),
);
const NUMBERS = ["0", "1", "-1", "5", "1.5"];
const SCALARS = [...STRINGS, ...NUMBERS, "true", "false", "null", "undefined", "1n", "2n"];
const KEYS = ["a", "b", "c", "length"];

const scalar = fc.constantFrom(...SCALARS);
const printList = (items) => `[${items.join(", ")}]`;
const printFields = (fields) =>
  `{ ${Object.entries(fields)
    .map(([key, value]) => `${key}: ${value}`)
    .join(", ")} }`;

/** The text of a value. It reads as a type too: the literal type of exactly that value. */
const { anyValue } = fc.letrec((tie) => ({
  anyValue: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: scalar, weight: 3 },
    fc.array(tie("anyValue"), { maxLength: 2 }).map(printList),
    fc.dictionary(fc.constantFrom(...KEYS), tie("anyValue"), { maxKeys: 2 }).map(printFields),
  ),
}));

/**
 * A type has its `text`, the text that is given to the `oracle`, and likely `values`. The two texts
 * differ by the rules of docs/checks.md: a member that admits `undefined` may be absent, a required member of
 * type `never` is a brand, and a type whose members are all optional takes an ordinary object that has none of them.
 */
const make = (text, oracle, likely, admitsUndefined = false) => ({
  text,
  oracle,
  admitsUndefined,
  values: fc.oneof({ arbitrary: likely, weight: 7 }, anyValue),
});
const NOT_WEAK = "toString(): string";
const orAnyObject = (weak) => `(${weak} | (${weak} & Record<string, unknown>))`;
const isNever = ({ text }) => /^[()| ]*(never[()| ]*)+$/.test(text);
const leaf = (text, values) =>
  make(text, text, fc.constantFrom(...values), /^(undefined|unknown|any|void)$/.test(text));
const both = (print) => [print("text"), print("oracle")];

const LEAVES = [
  ...[
    "string",
    "`${number}px`",
    "`a-${string}`",
    "`${string}-${number}`",
    "`${number}`",
    "`${bigint}`",
    "Uppercase<string>",
    "Capitalize<string>",
    "`${string}${number}`",
    "`${Lowercase<string>}-${string}-${bigint}`",
  ].map((text) => leaf(text, STRINGS)),
  ...["number", "Way", "Way.Up"].map((text) => leaf(text, NUMBERS)),
  ...['"a"', '"b"', "1", "-1", "true", "null", "undefined", "1n"].map((text) => leaf(text, [text])),
  ...["boolean", "bigint", "unknown", "any", "never", "void", "object", "{}"].map((text) =>
    leaf(text, SCALARS.slice(-6)),
  ),
  leaf("Tree", ["{ a: 1, b: [] }", "{ a: 1, b: [{ a: 5, b: [] }] }", '{ a: 1, b: [{ a: "a", b: [] }] }']),
  leaf("Json", ["[[1, null], []]", "[[[true]]]"]),
];

export const { type: anyType } = fc.letrec((tie) => {
  const member = fc.record({ type: tie("type"), optional: fc.boolean() });
  // The compiler knows a string's `length` only as `number`, which it lets be any enum.
  const isDecidable = (members) => !members.length?.type.text.includes("Way");
  const object = fc
    .dictionary(fc.constantFrom(...KEYS), member, { minKeys: 1, maxKeys: 3 })
    .filter(isDecidable)
    .map((members) => {
      const entries = Object.entries(members);
      const print = (member) => entries.map(([key, { type, optional }]) => key + member(type, optional)).join("; ");
      const text = print((type, optional) => `${optional ? "?" : ""}: ${type.text}`);
      const partial = `{ ${print((type) => `?: ${type.oracle}`)} }`;
      const strict = print((type, optional) =>
        !optional && isNever(type) ? "?: unknown" : `${optional || type.admitsUndefined ? "?" : ""}: ${type.oracle}`,
      );
      const oracle = entries.every(([, { optional }]) => optional)
        ? orAnyObject(partial)
        : `{ ${strict}; ${NOT_WEAK} }`;
      const requiredKeys = entries
        .filter(([, { optional, type }]) => !optional && !type.admitsUndefined)
        .map(([key]) => key);
      const fields = fc.record(Object.fromEntries(entries.map(([key, { type }]) => [key, type.values])), {
        requiredKeys,
      });
      return {
        ...make(`{ ${text} }`, oracle, fields.map(printFields)),
        partial,
        fields,
      };
    });
  const list = (type) => fc.array(type.values, { maxLength: 3 });
  return {
    type: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: fc.constantFrom(...LEAVES), weight: 5 },
      { arbitrary: object, weight: 3 },
      tie("type").map((item) => make(...both((side) => `(${item[side]})[]`), list(item).map(printList))),
      tie("type").map((item) =>
        make(
          ...both((side) => `Record<string, ${item[side]}>`),
          fc.dictionary(fc.constantFrom(...KEYS), item.values).map(printFields),
        ),
      ),
      fc
        .tuple(tie("type"), tie("type"), fc.constantFrom("A, B", "A, B?", "A, ...B[]", "...A[], B"))
        .map(([a, b, form]) =>
          make(
            ...both((side) => `[${form.replace(/[AB]/g, (name) => `(${(name === "A" ? a : b)[side]})`)}]`),
            fc.tuple(a.values, list(b)).map(([first, rest]) => printList([first, ...rest])),
          ),
        ),
      {
        weight: 2,
        arbitrary: fc.array(tie("type"), { minLength: 2, maxLength: 3 }).map((arms) =>
          make(
            ...both((side) => arms.map((arm) => `(${arm[side]})`).join(" | ")),
            fc.oneof(...arms.map((arm) => arm.values)),
            arms.some((arm) => arm.admitsUndefined),
          ),
        ),
      },
      fc
        .tuple(object, object)
        .filter(
          ([a, b]) =>
            !KEYS.some((key) => [a, b].every(({ text }) => text.includes(`${key}:`) || text.includes(`${key}?:`))),
        )
        .map(([a, b]) =>
          make(
            ...both((side) => `${a[side]} & ${b[side]}`),
            fc.tuple(a.fields, b.fields).map(([x, y]) => printFields({ ...x, ...y })),
          ),
        ),
      object.map((whole) => make(`Partial<${whole.text}>`, orAnyObject(whole.partial), whole.values)),
    ),
  };
});

/** Declarations for `anyKind`. */
export const KINDS_PRELUDE = `
import { EventEmitter } from "node:events";
import { runInNewContext as foreign } from "node:vm";
enum Bits { Read = 1, Write = 2, Run = 4 }
type Many = "a" | "b" | "px" | 1 | 5 | \`\${"c" | "d" | "e"}\${1 | 2 | 3 | 4}\`;
interface Knot { a: Map<string, Knot> }
class Maker {}
/** @signed */
class Agrees { b = 1; a(): void {} }
/** @signed */
class Clashes { b = 1; a(n: number): void {} }
const S = Symbol.for("s");
const knot = (end?: unknown) => { const a = new Map(), k = { a }; a.set("a", k).set("b", end ?? k); return k; };
/** Has the methods of a class, but for every so many, and is no instance. */
const imitate = ({ prototype }: any, gap = 99) =>
  Object.fromEntries(Object.getOwnPropertyNames(prototype).filter((_, i) => i % gap).map((key) => [key, () => {}]));
`;

const INSTANCES = {
  Date: ["new Date(0)", 'foreign("new Date(0)")', "imitate(Date)", "imitate(Date, 2)"],
  Buffer: ["Buffer.alloc(1)", "new Uint8Array(1)", "[1]"],
  Float64Array: ["new Float64Array(1)", 'foreign("new Float64Array(1)")', "new Uint8Array(1)"],
  AbortSignal: ["AbortSignal.abort()", "new EventTarget()", "new AbortController()"],
  URL: ['new URL("a:b")', "imitate(URL)", "new URLSearchParams()"],
  Error: [
    "new Error()",
    "Object.assign(new Error(), { name: 1 })",
    "Object.assign(Object.create(Error.prototype), { stack: 1 })",
    '{ name: "a", message: "b" }',
  ],
  TypeError: ["new TypeError()", "Object.assign(Object.create(TypeError.prototype), { message: 1 })"],
  EventEmitter: ["new EventEmitter()", "imitate(EventEmitter, 5)", "imitate(EventEmitter, 2)", "{ on() {} }"],
  "Promise<number>": ["Promise.resolve(1)", "{ ...imitate(Promise), then: (settle: any) => settle(1) }"],
  "new () => object": ["Maker", "Map", "() => ({})"],
  "() => void": ["() => {}", "Maker"],
  "{ a(): void; b: number }": ["{ a() {}, b: 1 }", "{ a: 1, b: 1 }"],
  "{ a(): void }": [
    "new Agrees()",
    "new Clashes()",
    "new (class extends Clashes {})()",
    "new (class extends Clashes { a() {} })()",
    "Object.assign(new Clashes(), { a() {} })",
  ],
  Bits: ["0", "3", "7", "8", "1.5", "-1"],
  "0n | -2n": ["0n", "-2n", "2n", "0"],
  Many: ['"a"', '"e4"', '"e5"', "5", '"5"'],
  Knot: ["knot()", "knot(1)"],
};

const rare = fc.constantFrom(...Object.entries(INSTANCES).map(([text, values]) => leaf(text, values)));
const part = fc.oneof(rare, anyType);
const few = (values) => fc.array(values, { maxLength: 2 });
const collection = (name, items) =>
  fc.oneof(
    { weight: 4, arbitrary: few(items).map((list) => `new ${name}(${printList(list)})`) },
    few(items).map((list) => `new (foreign("${name}"))(${printList(list)})`),
    fc.constantFrom(`imitate(${name})`, `new Proxy(new ${name}(), {})`, "new Map()", "new Set()"),
  );
const INDEX_KEYS = ["a", "0", '"1.5"', '"01"', '"a-1"', "[S]"];

/** Each has a text and values, as `anyType` has, but its values are not types too, so the compiler cannot judge them. */
export const anyKind = fc.oneof(
  { weight: 4, arbitrary: anyType },
  { weight: 3, arbitrary: rare },
  ...[
    (a, b) => [`Map<${a.text}, ${b.text}>`, collection("Map", fc.tuple(a.values, b.values).map(printList))],
    (a) => [`Set<${a.text}>`, collection("Set", a.values)],
    (a, b) => [`(${a.text}) | (${b.text})`, fc.oneof(a.values, b.values)],
    (a, b) => [
      `[${a.text}, ...(${b.text})[], ${a.text}]`,
      fc.tuple(a.values, few(b.values), a.values).map((parts) => printList(parts.flat())),
    ],
  ].map((build) =>
    fc.tuple(part, part).map((parts) => {
      const [text, values] = build(...parts);
      return make(text, text, values);
    }),
  ),
  {
    weight: 2,
    arbitrary: fc
      .tuple(part, fc.subarray(["string", "number", "symbol", "`a-${string}`"], { minLength: 1, maxLength: 2 }))
      .map(([item, keys]) => {
        const text = `{ ${keys.map((key) => `[key: ${key}]: ${item.text}`).join("; ")} }`;
        const fields = fc.dictionary(fc.constantFrom(...INDEX_KEYS), item.values, { maxKeys: 3 });
        return make(text, text, fields.map(printFields));
      }),
  },
);

/** Asks the compiler whether each `[source, target]` is assignable. */
export function assignable(pairs) {
  const text =
    PRELUDE + pairs.map(([source, target]) => `{ let source: ${source}; let target: ${target}; }`).join("\n");
  const options = { strict: true, target: ts.ScriptTarget.ES2022, lib: ["lib.es2022.d.ts"], types: [] };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (file) => (file === "oracle.ts" ? text : readFile(file));
  const program = ts.createProgram(["oracle.ts"], options, host);
  const checker = program.getTypeChecker();
  const typeOf = (statement) => checker.getTypeFromTypeNode(statement.declarationList.declarations[0].type);
  const blocks = program.getSourceFile("oracle.ts").statements.filter(ts.isBlock);
  return blocks.map(({ statements: [source, target] }) => checker.isTypeAssignableTo(typeOf(source), typeOf(target)));
}
