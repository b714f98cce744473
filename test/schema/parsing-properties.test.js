// Seeded. QUACKS_TYPES=1000 runs a wider comparison, and QUACKS_SEED another sample.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { App, NODE_TYPES, ok, tsconfig } from "../support/app.js";
import { SEED } from "../support/arbitrary.js";

const TYPES = Number(process.env.QUACKS_TYPES ?? 80);
const VALUES_PER_TYPE = 12;

const PRELUDE = `
/** @minimum 1 @maximum 9 @integer */
type Digit = number;
interface Thread { at: Date; replies: Thread[]; parent?: Thread }
interface Page {
  /** @default 20 */
  size: number;
  after: bigint;
}`;

// In each union the arms can be told apart in JSON, or else no parser could give a value back.
const { type } = fc.letrec((tie) => {
  const part = tie("type");
  const of = (count, write) => fc.tuple(...Array(count).fill(part)).map((parts) => write(...parts));
  return {
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(
        "string",
        "number",
        "boolean",
        "Date",
        "URL",
        "bigint",
        "Digit",
        "Thread",
        "Page",
        '"a" | 1 | null',
      ),
      of(1, (item) => `(${item})[]`),
      of(1, (item) => `(${item} | null)`),
      of(1, (item) => `Record<string, ${item}>`),
      of(1, (item) => `Map<string, ${item}>`),
      of(1, (item) => `Set<${item}>`),
      of(2, (a, b) => `[${a}, ${b}]`),
      of(2, (a, b) => `{ a: ${a}; b?: ${b} }`),
      of(2, (a, b) => `({ kind: "x"; a: ${a} } | { kind: "y"; b: ${b} } | number)`),
    ),
  };
});

const texts = fc.sample(type, { seed: SEED, numRuns: TYPES }).map((text) => `{ body: ${text} }`);
const entry = (text) => `{ sample: (seed: number) => sample<${text}>({ seed }),
  direct: (unknownKeys: any) => schema<${text}>({ from: "json", unknownKeys }),
  interpreted: (unknownKeys: any) => whole<${text}>({ from: "json", unknownKeys }) }`;
const main = `import { schema } from "quacks/schema"; import { sample } from "quacks/testing";
  const whole = schema; ${PRELUDE}\nexport const made = [${texts.map(entry).join(",\n")}];
  export const date = schema<Date>({ from: "json" });`;
const plugins = [{ transform: "quacks/transformer", constraints: true }];
const app = new App({
  tools: ["ajv", "ajv-formats"],
  files: { "src/main.ts": main, "tsconfig.json": tsconfig({ ...NODE_TYPES, plugins, noCheck: true }) },
});
ok(app.quacks(["build"]));
const { made, date } = await import(pathToFileURL(app.path("out/main.js")));
const require = createRequire(app.path("package.json"));

/** The JSON of a value, or nothing if it has a number or a year that JSON or RFC 3339 cannot write. */
function jsonOf(value) {
  let isWhole = true;
  const text = JSON.stringify(value, function (key, part) {
    const date = this[key] instanceof Date ? this[key] : undefined;
    if (date && !/^\d{4}-/.test(part)) isWhole = false;
    if (typeof part === "number" && (!Number.isFinite(part) || Object.is(part, -0))) isWhole = false;
    if (typeof part === "bigint") return String(part);
    return part instanceof Set ? [...part] : part instanceof Map ? Object.fromEntries(part) : part;
  });
  return isWhole ? text : undefined;
}

/** A value with its built-ins spelt out, so that two can be compared. An absent member and an undefined one are alike. */
function spelt(value) {
  if (typeof value !== "object" || !value) return value;
  if (value instanceof Date || value instanceof URL) return [value.constructor.name, value.toJSON()];
  if (value instanceof Set || Array.isArray(value)) return [value.constructor.name, [...value].map(spelt)];
  const entries = value instanceof Map ? [...value] : Object.entries(value).filter(([, part]) => part !== undefined);
  return [value instanceof Map, Object.fromEntries(entries.map(([key, part]) => [key, spelt(part)]))];
}

const samples = made.map(({ sample }, index) =>
  Array.from({ length: VALUES_PER_TYPE }, (_, at) => sample(SEED + index * VALUES_PER_TYPE + at)).filter(jsonOf),
);

test(`parsing the JSON of a generated value gives that value back, on ${TYPES} types`, () => {
  made.forEach(({ direct, interpreted }, index) => {
    for (const { parse } of [direct(), interpreted()]) {
      for (const value of samples[index]) {
        const parsed = parse(JSON.parse(jsonOf(value)));
        assert.deepEqual([spelt(parsed), spelt(parse(parsed))], [spelt(value), spelt(value)], texts[index]);
      }
    }
  });
  assert.ok(samples.flat().length > (TYPES * VALUES_PER_TYPE) / 3, "too few values have a JSON form");
});

const STRANGERS = [null, "x", "12", "2027-01-02T03:04:05Z", "2027-02-30T03:04:05Z", 0, 3, true, [], {}, undefined];

/** The JSON with one part replaced or left out, or with a member added. */
function mutate(text, random) {
  let count = 0;
  JSON.parse(text, (_key, part) => (count++, part));
  const [place, stranger] = [random % count, STRANGERS[random % STRANGERS.length]];
  count = 0;
  const change = (part) => (random % 4 === 0 && part?.constructor === Object ? { ...part, more: "x" } : stranger);
  return JSON.stringify(JSON.parse(text, (_key, part) => (count++ === place ? change(part) : part))) ?? "null";
}

for (const unknownKeys of ["strip", "reject"]) {
  test(`with unknownKeys: "${unknownKeys}", Ajv on the input schema and the interpreter agree with validate`, () => {
    const ajv = require("ajv-formats")(
      new (require("ajv/dist/2020"))({ code: { optimize: false }, strictTuples: false }),
    );
    // That validator refuses many a URL that a browser takes, and the other way round.
    ajv.addFormat("uri", (text) => URL.canParse(text));
    const randoms = fc.sample(fc.nat(), { seed: SEED, numRuns: 5 });
    const verdicts = [];
    made.forEach(({ direct, interpreted }, index) => {
      const [quick, slow] = [direct, interpreted].map((make) => make(unknownKeys)["~standard"]);
      const byAjv = ajv.compile(quick.jsonSchema.input({ target: "draft-2020-12" }));
      for (const text of samples[index]
        .map(jsonOf)
        .flatMap((each) => [each, ...randoms.map((at) => mutate(each, at + verdicts.length))])) {
        const result = quick.validate(JSON.parse(text));
        assert.equal(byAjv(JSON.parse(text)), !result.issues, `${text} as ${texts[index]}`);
        assert.deepEqual(spelt(slow.validate(JSON.parse(text))), spelt(result), `${text} as ${texts[index]}`);
        verdicts.push(!result.issues);
      }
    });
    const share = verdicts.filter(Boolean).length / verdicts.length;
    assert.ok(share > 0.15 && share < 0.85, `the sample is lopsided: ${share} fit`);
  });
}

test("a date is read as RFC 3339 has it, whatever character is wrong", () => {
  const FORM = /^(\d{4}-\d\d-\d\d)[T ]([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/i;
  const expectedTime = (text) => {
    const day = FORM.exec(text)?.[1];
    const exists = day && new Date(day).toJSON()?.startsWith(day);
    return exists
      ? Date.parse(
          `${day}T${text
            .slice(11)
            .toUpperCase()
            .replace(/(\.\d{3})\d+/, "$1")}`,
        )
      : undefined;
  };
  const moments = fc.date({ min: new Date("0000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  const endings = fc.constantFrom("Z", ".5z", ".123456789Z", "+02:30", ".25-23:59");
  const slips = fc.tuple(fc.nat(30), fc.constantFrom(..."0123469:-+. tZx/", ""));
  const property = fc.property(moments, endings, slips, (moment, ending, [at, slip]) => {
    const sound = moment.toJSON().slice(0, 19) + ending;
    for (const text of [sound, sound.slice(0, at) + slip + sound.slice(at + 1)])
      assert.equal(date["~standard"].validate(text).value?.getTime(), expectedTime(text), text);
  });
  fc.assert(property, { seed: SEED, numRuns: 5000 });
});
