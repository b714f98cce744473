// Seeded. QUACKS_PAIRS=10000 runs the full comparison with the compiler, and QUACKS_SEED another sample.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { App, NODE_TYPES, tsconfig } from "../support/app.js";
import { anyKind, anyType, assignable, KINDS_PRELUDE, PRELUDE, SEED } from "../support/arbitrary.js";
import { inFullMatrix, IS_FULL } from "../support/matrix.js";

const PAIRS = Number(process.env.QUACKS_PAIRS ?? 1500);
const VALUES_PER_TYPE = 5;

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: SEED, numRuns });
const withValuesOf = (types) =>
  types.chain((type) =>
    fc
      .array(type.values, { minLength: VALUES_PER_TYPE, maxLength: VALUES_PER_TYPE })
      .map((values) => ({ ...type, values })),
  );
const withValues = withValuesOf(anyType);

/** Compiles lines that each push to `out`, runs them, and returns `out`. */
function evaluate(lines, { typescript = 7, optimize = "speed", constraints = false } = {}) {
  const main = `import { coerce, explain, quacksLike } from "quacks";${PRELUDE}const out: unknown[] = [];
    ${lines.join("\n")}
    process.stdout.write(JSON.stringify(await Promise.all(out)));`;
  const plugins = [{ transform: "quacks/transformer", optimize, constraints }];
  const app = new App({
    typescript,
    files: { "src/main.ts": main, "tsconfig.json": tsconfig({ ...NODE_TYPES, plugins, noCheck: true }) },
  });
  return JSON.parse(app.buildAndRun());
}

for (const typescript of [7, 6]) {
  test(`quacksLike agrees with the compiler on ${PAIRS} pairs, built by TypeScript ${typescript}`, () => {
    const types = sample(withValues, PAIRS / VALUES_PER_TYPE);
    const pairs = types.flatMap((type) => type.values.map((value) => ({ type, value })));
    const expected = assignable(pairs.map(({ type, value }) => [value, type.oracle]));
    const lines = types.map(
      ({ text, values }) => `out.push(...[${values}].map((v: unknown) => quacksLike<${text}>(v)));`,
    );
    const actual = evaluate(lines, { typescript });
    const differences = pairs.flatMap(({ type, value }, i) =>
      actual[i] === expected[i] ? [] : `${value} as ${type.text}: ${actual[i]}`,
    );
    assert.deepEqual(differences, []);
    const share = expected.filter(Boolean).length / PAIRS;
    assert.ok(share > 0.3 && share < 0.8, `the sample is lopsided: ${share} fit`);
  });
}

test("generated values fit their types, also as they shrink, by the compiler's judgement too", () => {
  const types = sample(withValues, PAIRS / VALUES_PER_TYPE / 2);
  const helpers = `import fc from "fast-check"; import { arbitrary } from "quacks/testing";
    const literal = (v: any): string =>
      Array.isArray(v) ? "[" + v.map(literal) + "]"
      : v && typeof v === "object" ? "{" + Object.keys(v).map((key) => literal(key) + ":" + literal(v[key])) + "}"
      : typeof v === "bigint" ? v + "n"
      : typeof v === "number" && !Number.isFinite(v) ? "number"
      : String(JSON.stringify(v));
    function generate(make: () => fc.Arbitrary<unknown>, fits: (v: unknown) => boolean, likely: unknown[]) {
      let values;
      try { values = make(); } catch (error) { return { refusal: String(error), hasValues: likely.some(fits) }; }
      const made = fc.sample(values, { seed: ${SEED}, numRuns: 20 }), shrunk: unknown[] = [];
      fc.check(fc.property(values, (v) => shrunk.push(v) > 20 || shrunk.length % 3 !== 1), { seed: ${SEED}, numRuns: 1 });
      return { misfits: [...made, ...shrunk].filter((v) => !fits(v)).map(literal), literals: made.slice(-3).map(literal) };
    }`;
  const lines = types.map(
    ({ text, values }) =>
      `out.push(generate(() => arbitrary<${text}>(), (v: unknown) => quacksLike<${text}>(v), [${values}]));`,
  );
  const outcomes = evaluate([helpers, ...lines]).map((outcome, i) => ({ ...types[i], ...outcome }));
  assert.deepEqual(
    outcomes.filter(({ misfits, hasValues }) => misfits?.length || hasValues),
    [],
  );
  for (const { refusal } of outcomes) if (refusal) assert.match(refusal, /^TypeError: No value of .* can be made/);
  const pairs = outcomes.flatMap(({ literals = [], oracle }) => literals.map((literal) => [literal, oracle]));
  assert.ok(pairs.length > 2.5 * types.length, `only ${pairs.length} values were made`);
  const assigns = assignable(pairs);
  assert.deepEqual(
    pairs.filter((_, i) => !assigns[i]),
    [],
  );
});

test("the fast path and the interpreter give the same verdicts and errors", () => {
  const uses = `
      interface It { plain(a: A, b?: B): B; rest(...all: A[]): A; later(a: B): Promise<A>; many(a: A): B; many(a: B, b: A): A; each: (f: (a: A) => B) => void; held: A;
        is(a: unknown): a is A; sure(b: unknown): asserts b is B; maybe(): A | void; keyed<K extends "a" | "b">(key: K, value: { a: A; b: B }[K]): { a: B; b: A }[K] }
      as.forEach((a, i) => {
        const b = bs[i], other = i % 2 ? bs[0] : as[0];
        const source: any = { plain: () => other, rest: () => a, later: async () => a, many: () => other, each: (f: any) => f(a), held: as[0],
          is: () => i !== 1, sure() {}, maybe: () => b, keyed: () => other };
        const fits = quacksLike<It>(source);
        out.push(explain<A>(a), fits, quacksLike<A[]>(as), quacksLike<A | B>(b));
        const it = fits ? coerce<It>(source) : undefined;
        const uses = [() => it!.plain(a), () => it!.plain(a, b), () => it!.rest(...as.slice(i)), () => it!.later(b), () => it!.many(a),
          () => it!.many(b, a), () => it!.each(() => b), () => (it!.held = a), () => ((source.held = b), it!.held),
          () => it!.is(a), () => it!.sure(b), () => it!.maybe(), () => it!.keyed("a", a), () => it!.keyed("b", i ? b : a)];
        for (const use of it ? uses : []) out.push((async () => use())().then((value) => typeof value, (error) => [String(error), { ...error }]));
      });`;
  const generic = `import type { Shape } from "quacks";
    function isList<T>(value: unknown, shape?: Shape<T>) { return quacksLike<T[]>(value); }
    function generic<A, B>(as: any[], bs: any[], first?: Shape<A>, second?: Shape<B>) {
      ${uses}
      as.forEach((a, i) => {
        const b = bs[i];
        out.push(quacksLike<A>(a), quacksLike<B>(b), quacksLike<A & { a?: B }>(a), quacksLike<{ a: A; b?: B | null }>(i ? { a, b } : {}),
          quacksLike<Record<string, A>>(i ? { a } : []), quacksLike<Map<A, B>>(new Map([[a, b]])), isList<[A, ...B[]]>([[a, b]]));
      });
    }`;
  // Each pair goes through a generic function. Spelling the uses out takes longer to build, so only some pairs get that.
  const cases = sample(fc.tuple(withValuesOf(anyKind), withValuesOf(anyKind)), IS_FULL ? 200 : 100).map(
    ([a, b], index) => `{
      type A = ${a.text}; type B = ${b.text};
      const as: any[] = [${a.values}], bs: any[] = [${b.values}];
      generic<A, B>(as, bs); ${[1, ...inFullMatrix(3)].includes(index % 4) ? uses : ""}
    }`,
  );
  const lines = [KINDS_PRELUDE, generic, ...cases];
  const fast = evaluate(lines);
  const interpreted = evaluate(lines, { optimize: "size" });
  assert.equal(fast.length, interpreted.length);
  fast.forEach((outcome, index) => assert.deepEqual(outcome, interpreted[index]));
  for (const blame of ["caller", "implementation"])
    assert.ok(fast.filter((each) => each?.[1]?.blame === blame).length > 100);
});

test("the fast path gives a pattern's own verdict", () => {
  const character = fc.constantFrom("a", "-", ".", "[a-c]", "[^a]", "\\d", "\\W", "\\p{L}", "🦆", "(?:a|1)", "\\b");
  const run = fc.tuple(character, fc.constantFrom("", "", "?", "*", "+", "+?", "{2}", "{1,2}", "{0,13}"));
  const pattern = fc
    .tuple(fc.constantFrom("^", "^", "^", "", "^b|^"), fc.array(run, { maxLength: 3 }), fc.constantFrom("$", "$", ""))
    .map(
      ([start, runs, end]) => start + runs.map(([one, count]) => (one === "\\b" ? one : one + count)).join("") + end,
    );
  const patterns = sample(pattern, 120).filter(Boolean);
  const unit = fc.constantFrom(..."aaacd`1-\né🦆");
  const texts = [...sample(fc.string({ unit, maxLength: 4 }), 300), "a".repeat(12), "a".repeat(14)];
  const lines = patterns.map(
    (text) => `{\n/** @pattern ${text} */\ntype T = string;\nout.push(texts.filter((v) => quacksLike<T>(v))); }`,
  );
  const taken = evaluate([`const texts: unknown[] = ${JSON.stringify(texts)};`, ...lines], { constraints: true });
  patterns.forEach((text, index) => {
    const expected = texts.filter((each) => new RegExp(text, "u").test(each));
    assert.deepEqual(taken[index], expected, text);
  });
});

test("what the compiler assigns never contradicts, and planted contradictions are found", () => {
  // A declared type is the same, wider, narrower, generic or unrelated, so that many pairs are assignable.
  const place = fc.tuple(withValues, anyType, fc.nat(5)).map(([type, other, way]) => ({
    wanted: type.text,
    declared: [
      type.text,
      `(${type.text}) | (${other.text})`,
      `(${type.text}) & (${other.text})`,
      type.values[0],
      "T",
      other.text,
    ][way],
  }));
  const pairs = sample(fc.tuple(place, place, place, fc.constantFrom("", "?"), fc.constantFrom("", "?")), 600).map(
    ([a, b, result, ...marks]) => ({
      wanted: `m(a: ${a.wanted}, b${marks[0]}: ${b.wanted}): ${result.wanted}`,
      declared: `m<T>(a: ${a.declared}, b${marks[1]}: ${b.declared}): ${result.declared}`,
    }),
  );
  const disjoint = fc.shuffledSubarray(
    [
      "string",
      "number | boolean",
      "null",
      "string[]",
      "number[]",
      "{ id: 1 }",
      "Promise<string>",
      "() => void",
      "Date",
    ],
    { minLength: 2, maxLength: 2 },
  );
  const planted = sample(fc.tuple(anyType, disjoint, fc.nat(2)), 200).map(([{ text }, [x, y], where]) => ({
    wanted: `m(a: ${text}, b: ${x}): ${x}`,
    declared: [`m(a: ${text}, b: ${y}): ${x}`, `m(a: ${text}): ${y}`, `m(a: ${text}, b: ${x}, c: ${y}): ${x}`][where],
  }));
  // Signed, so that the descriptors alone decide: at a call site the compiler is asked first.
  const verdicts = evaluate(
    [...pairs, ...planted].map(
      ({ wanted, declared }) =>
        `{ /** @signed */ class C { ${declared} { throw 0 } } out.push(quacksLike<{ ${wanted} }>(new C() as unknown)); }`,
    ),
  );
  const assigns = assignable(pairs.map(({ wanted, declared }) => [`{ ${declared} }`, `{ ${wanted} }`]));
  assert.ok(assigns.filter(Boolean).length > 100);
  assert.deepEqual(
    pairs.filter((_, i) => assigns[i] && !verdicts[i]),
    [],
  );
  assert.deepEqual(
    planted.filter((_, i) => verdicts[pairs.length + i]),
    [],
  );
});
