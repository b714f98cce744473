// Each generated set of constraints is derived from a value that meets it, so none may be refused.
// QUACKS_SEED tries other sets.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { App, NODE_TYPES, ok, tsconfig } from "../support/app.js";

const seed = Number(process.env.QUACKS_SEED ?? 1);

const someOf = (tags) => fc.subarray(tags, { minLength: 1 });
const slack = fc.constantFrom(0, 0, 1, 2, 50);

const numbers = fc
  .tuple(fc.integer({ min: -2000, max: 2000 }), fc.constantFrom(1, 3, 0.5, 0.1, 0.01, 1e-7, 1e12), slack, slack)
  .map(([count, step, below, above]) => ({ value: Number((count * step).toPrecision(12)), step, below, above }))
  .chain(({ value, step, below, above }) =>
    someOf([
      `@minimum ${value - below * step}`,
      `@maximum ${value + above * step}`,
      `@exclusiveMinimum ${value - (below + 0.5) * step}`,
      `@exclusiveMaximum ${value + (above + 0.5) * step}`,
      `@multipleOf ${step}`,
      ...(Number.isInteger(value) ? ["@integer"] : []),
    ]).map((tags) => ({ type: "number", tags, value })),
  );

const TEXTS = [
  ["ann.lee@mail.example.org", "@format email", "@pattern \\.org$"],
  ["https://example.org/a/b?c=1", "@format uri", "@pattern ^https:"],
  ["123e4567-e89b-42d3-a456-426614174000", "@format uuid", "@pattern ^123"],
  ["2024-02-29", "@format date", "@pattern -02-29$"],
  ["2024-05-06T07:08:09.123Z", "@format date-time", "@pattern Z$"],
  ["10.0.200.1", "@format ipv4", "@pattern ^10\\."],
  ["fe80::1:2", "@format ipv6", "@pattern ^fe80"],
  ["a-long-slug-2", "@pattern ^[a-z0-9]+(?:-[a-z0-9]+)*$"],
  ["Passw0rd!", "@pattern ^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)\\S+$"],
  ["😀é😀", "@pattern ^\\P{ASCII}+$"],
  ["v1.22.3", "@pattern ^v?(0|[1-9]\\d*)(\\.(0|[1-9]\\d*)){2}$|^latest$"],
];

const strings = fc.tuple(fc.constantFrom(...TEXTS), slack, slack).chain(([[value, ...tags], below, above]) => {
  const { length } = [...value];
  const lengths = [`@minLength ${Math.max(0, length - below)}`, `@maxLength ${length + above}`];
  const types = fc.constantFrom("string", "string", `\`${[...value][0]}\${string}\``, `"" | "${value}"`);
  return fc.record({ type: types, tags: someOf([...tags, ...lengths]), value: fc.constant(value) });
});

const LISTS = [
  ["boolean[]", [true, false]],
  ['("a" | "b" | 1 | null)[]', ["a", "b", 1, null]],
  ["Digit[]", [1, 2, 3, 4, 5, 6, 7, 8, 9]],
  ["string[]", ["a", "b", "c"]],
  ["{ on: boolean; at?: Digit }[]", [{ on: true }, { on: false }, { on: true, at: 1 }]],
  ["boolean[][]", [[], [true], [false], [true, true]]],
  ["[Digit, Digit?, ...Digit[]]", [1, 2, 3]],
];

const lists = fc.tuple(fc.constantFrom(...LISTS), slack).chain(([[type, value], above]) =>
  someOf([`@minItems ${value.length}`, `@maxItems ${value.length + above}`, "@uniqueItems"]).map((tags) => ({
    type,
    tags,
    value,
  })),
);

const formats = Object.entries({
  time: "07:08:09Z",
  duration: "P1D",
  hostname: "a.b",
  "idn-hostname": "a.b",
  "idn-email": "a@b.cd",
  "uri-reference": "/a",
  iri: "a:b",
  "iri-reference": "/a",
  "uri-template": "{a}",
  "json-pointer": "/a",
  "relative-json-pointer": "0#",
  regex: "a+",
  phone: "12",
}).map(([format, value]) => ({ type: "string", tags: [`@format ${format}`, "@minLength 2"], value }));

const cases = [...fc.sample(fc.oneof(numbers, strings, strings, lists), { seed, numRuns: 120 }), ...formats];

const MAIN = `
import fc from "fast-check";
import { partial, quacksLike, shapeOf } from "quacks";
import type { Shape } from "quacks";
import { arbitrary } from "quacks/testing";

/** @integer @minimum 1 @maximum 9 */
type Digit = number;

function wrongValues(witness: unknown, shape: Shape<any>): unknown[] {
  try {
    const values: unknown[] = [{ it: witness }, { it: partial<any>({}, { missing: "neutral" }, shape).it }];
    values.push(...fc.sample(arbitrary<any>(shape), { seed: ${seed}, numRuns: 20 }));
    // A property that always fails is shown each step of the shrinking.
    fc.check(fc.property(arbitrary<any>(shape), (value) => values.push(value) % 3 !== 0), { seed: ${seed} });
    return values.filter((value) => !quacksLike<any>(value, shape));
  } catch (error) {
    return [String(error)];
  }
}

${cases.map(({ type, tags }, at) => `interface Case${at} {\n/** ${tags.join("\n * ")}\n */\nit: ${type} }`).join("\n")}

process.stdout.write(JSON.stringify([
${cases.map(({ value }, at) => `wrongValues(${JSON.stringify(value)}, shapeOf<Case${at}>()),`).join("\n")}
]));`;

const files = {
  "src/main.ts": MAIN,
  "tsconfig.json": tsconfig({ ...NODE_TYPES, plugins: [{ transform: "quacks/transformer", constraints: true }] }),
};
const app = new App({ files }).copy("test/fixtures/constrained", "src");
ok(app.quacks(["build"]));

test("neutral, generated and shrunk values meet any constraints that can be met", () => {
  const outcomes = JSON.parse(ok(app.node(["out/main.js"]))).map((wrong, at) => ({ ...cases[at], wrong }));
  assert.equal(outcomes.length, cases.length);
  assert.deepEqual(
    outcomes.filter(({ wrong }) => wrong.length),
    [],
  );
});

test("chosen.test.ts", () => {
  assert.match(ok(app.node(["--test-reporter=tap", "out/chosen.test.js"])), /^# pass [1-9]/m);
});

test("each build gives the same neutral values", () => {
  const first = app.tree("out");
  ok(app.write({ out: null }).quacks(["build"]));
  assert.deepEqual(app.tree("out"), first);
});
