// Random types that JSON can hold, each with JSON values that are likely to fit it.
import fc from "fast-check";

export const JSON_PRELUDE = `
enum Way { Up = 1, Down = 5 }
enum Mode { Read = 1 << 1, Write = 1 << 2, Run = 1 << 4, Last = 1 << 31 }
interface Tree { a: number; b: Tree[] }
type Json = null | number | string | Json[] | { [key: string]: Json };
interface __proto__<T> { a: T; b: __proto__<T>[] }
namespace Other { export interface Tree { a: string; b: Tree | null } }
/** @integer
 * @minimum 1
 * @maximum 16 */
type Port = number;
/** @minLength 1
 * @maxLength 2 */
type Short = string;
/** @uniqueItems
 * @maxItems 2 */
type Few = Json[];
`;

const STRINGS = [
  ..."|a|b|A|Ab|aB|ab|1|12|-1.5|1px| 1 px|1.px| |a-1|a-b-2|-1--1|1e3|1e999|1e-1-2|0x1|px|1.2|1.2.3|01".split("|"),
  ..."🦆|🦆🦆|ß|ǅ|𐐨|a\n|a::b|a:::1|(a)|a@b.co|2024-02-29|2023-02-29|10.0.0.1|10.0.0.256".split("|"),
];
const NUMBERS = [0, 1, -1, 2, 3, 5, 6, 8, 16, 18, 22, 1.5, 2 ** 31, -(2 ** 31), 2 - 2 ** 31, 2 ** 32 + 2];
const KEYS = ["a", "b", "c.d", "length", "0", "1", "a-1", "__proto__"];

const anyKey = fc.constantFrom(...KEYS, "01", "-1.5", "1px");
const record = (values, keys = anyKey) => fc.array(fc.tuple(keys, values), { maxLength: 2 }).map(Object.fromEntries);
const list = (values) => fc.array(values, { maxLength: 3 });
const strings = fc.constantFrom(...STRINGS);
const numbers = fc.constantFrom(...NUMBERS);

const { anyJson } = fc.letrec((tie) => ({
  anyJson: fc.oneof(
    { maxDepth: 2 },
    strings,
    numbers,
    fc.constantFrom(true, false, null),
    list(tie("anyJson")),
    record(tie("anyJson")),
  ),
}));

/** One value in eight is replaced, at any depth. */
const make = (text, likely) => ({ text, values: fc.oneof({ arbitrary: likely, weight: 7 }, anyJson) });
const trees = (a) => fc.record({ a, b: list(fc.record({ a, b: fc.constantFrom([], [], null) })) });

export const JSON_LEAVES = [
  ...["string", "Short", '"a" | "b" | 1', "Uppercase<string>", "Lowercase<string>", "Capitalize<string>"]
    .concat("`${number}`", "`${number}px`", "`a-${string}`", "`${string}-${number}`", "`${number}-${number}`")
    .concat("`${number}.${number}`", "`${string}::${bigint}`", "`(${string})`", "`${number}${string}`")
    .concat("`${Uppercase<string>}b`", "Uncapitalize<string>", "string & { brand: 1 }", "`a${string}` & `${string}b`")
    .map((text) => make(text, strings)),
  ...["number", "Port", "Way", "Mode", "1 | 2 | null"].map((text) => make(text, numbers)),
  ...["unknown", "any", "never", "{}", "object", "boolean", "true", "null", "Json", "Few", "[]"]
    .concat("{ length: number }", "{ length: 1 | 2 }", "{ length: Port }", "{ 0: string }", "{ 1?: 'b' }")
    .concat("ArrayLike<string>", "Record<number, 'a' | 1>", "Record<string, any>", "{ a?: undefined }")
    .concat("{ a: 1; [key: string]: number; [key: number]: 1 | 2 }", "{ 'a-1'?: 1; [key: `a-${string}`]: number }")
    .map((text) => make(text, anyJson)),
  make("Tree", trees(numbers)),
  make("Tree | Other.Tree", trees(fc.oneof(numbers, strings))),
  make('__proto__<"a/b~%" | string[]>', trees(list(strings))),
];

const TAGGED = [
  ...["minimum 1", "maximum 5", "exclusiveMinimum 1", "exclusiveMaximum 5", "multipleOf 2", "integer"].flatMap((tag) =>
    ["number", "Port", "number | null"].map((text) => ({ ...make(text, numbers), tag })),
  ),
  ...["minLength 2", "maxLength 1", "pattern ^a", "pattern ^.$", "format email", "format date", "format ipv4"].flatMap(
    (tag) => ["string", "Short", "`a${string}`"].map((text) => ({ ...make(text, strings), tag })),
  ),
  ...["minItems 1", "maxItems 1", "uniqueItems"].flatMap((tag) =>
    ["number[]", "Few", "[number, number?]"].map((text) => ({ ...make(text, list(numbers)), tag })),
  ),
];

export const { jsonType } = fc.letrec((tie) => {
  const type = tie("jsonType");
  const member = fc.record({
    key: fc.constantFrom(...KEYS),
    type: fc.oneof(type, type, fc.constantFrom(...TAGGED)),
    form: fc.constantFrom(": T", ": T", "?: T", ": T | undefined"),
  });
  // docs/schema.md has such a `length` among the differences.
  const usual = member.filter(({ key, type }) => key !== "length" || !/Mode|multipleOf/.test(type.text + type.tag));
  const object = fc.uniqueArray(usual, { minLength: 1, maxLength: 3, selector: ({ key }) => key }).map((members) => {
    const texts = members.map(
      ({ key, type, form }) =>
        `${type.tag ? `/** @${type.tag} */ ` : ""}"${key}"${form.split("T").join(`(${type.text})`)}`,
    );
    const entries = members.map(({ key, type }) => fc.option(type.values.map((value) => [key, value])));
    const whole = fc.tuple(...entries).map((all) => Object.fromEntries(all.filter(Boolean)));
    return { ...make(`{ ${texts.join("; ")} }`, whole), whole, keys: members.map(({ key }) => key) };
  });
  return {
    jsonType: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: fc.constantFrom(...JSON_LEAVES), weight: 4 },
      { arbitrary: object, weight: 5 },
      type.map((item) => make(`(${item.text})[]`, list(item.values))),
      fc
        .tuple(type, fc.constantFrom("string", "number", "`${number}px`"))
        .map(([item, keys]) => make(`Record<${keys}, ${item.text}>`, record(item.values))),
      fc.tuple(type, type, fc.constantFrom("A, B", "A, B?", "A, ...B[]")).map(([a, b, form]) =>
        make(
          `[${form.replace(/[AB]/g, (name) => `(${(name === "A" ? a : b).text})`)}]`,
          fc.tuple(a.values, list(b.values)).map(([first, rest]) => [first, ...rest]),
        ),
      ),
      fc.tuple(type, type).map(([a, b]) => make(`(${a.text}) | (${b.text})`, fc.oneof(a.values, b.values))),
      fc
        .tuple(object, object)
        .filter(([a, b]) => !a.keys.some((key) => b.keys.includes(key)))
        .map(([a, b]) =>
          make(
            `${a.text} & ${b.text}`,
            fc.tuple(a.whole, b.whole).map(([x, y]) => ({ ...x, ...y })),
          ),
        ),
      type.map((item) => make(`(${item.text})[] & { length: 1 | 2 }`, list(item.values))),
    ),
  };
});
