// Seeded. Each kind of view, under each option, must do just the same with emitted stubs as without them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { App, NODE_TYPES, tsconfig } from "../support/app.js";
import { anyType, PRELUDE, SEED } from "../support/arbitrary.js";

const PAIRS = Number(process.env.QUACKS_PAIRS ?? 1500) / 750;
const USES = readFileSync(new URL("../fixtures/stubs/uses.ts", import.meta.url), "utf8");

const withValues = anyType.chain((type) =>
  fc.array(type.values, { minLength: 3, maxLength: 3 }).map((values) => ({ text: type.text, values })),
);
// Scalars have the most paths of their own.
const SCALARS = [
  { text: "number", values: ["1", "2", '"a"'] },
  { text: "string", values: ['"a"', "1", '"b"'] },
];
const pairs = [SCALARS, ...fc.sample(fc.tuple(withValues, withValues), { seed: SEED, numRuns: PAIRS })];

const blocks = pairs.map(
  ([a, b]) => `{
    type A = ${a.text}; type B = ${b.text};
    await tryAll([${a.values}], [${b.values}], {
      whole: (source, options) => coerce<Whole<A, B>>(source, options),
      methods: (source, options) => coerce<Methods<A, B>>(source, options),
      callable: (source, options) => coerce<Callable<A, B>>(source, options),
      indexed: (source, options) => coerce<Indexed<A, B>>(source, options),
      adapted: (source, options) => adapt<Whole<A, B>>(source, options),
      extended: (source, overrides, options) => extend<Whole<A, B>>(source, overrides, options),
      partial: (members, options) => partial<Whole<A, B>>(members, options),
      mapped: (mapping) => adapter<object, Methods<A, B>>(mapping),
    });
  }`,
);
const main = `import { adapt, adapter, coerce, extend, partial } from "quacks";
  import { log, tryAll } from "./uses.js";
  import type { Callable, Indexed, Methods, Whole } from "./uses.js";${PRELUDE}${blocks.join("\n")}
  process.stdout.write(JSON.stringify(log));`;

function run(optimize) {
  const plugins = [{ transform: "quacks/transformer", optimize }];
  const files = {
    "src/main.ts": main,
    "src/uses.ts": USES,
    "tsconfig.json": tsconfig({ ...NODE_TYPES, plugins, noCheck: true }),
  };
  const app = new App({ files });
  const lines = JSON.parse(app.buildAndRun());
  assert.equal(app.read("out/main.js").includes("methods:function"), optimize === "speed");
  return lines;
}

test("stubs and the interpreter do the same, for each kind of view and each option", () => {
  const [fast, slow] = [run("speed"), run("size")];
  const differences = fast.flatMap((line, at) => (line === slow[at] ? [] : { fast: line, slow: slow[at] }));
  assert.deepEqual(differences.slice(0, 5), []);
  assert.equal(fast.length, slow.length);
  for (const sign of ["blames caller", "blames implementation", "around plain", "gives view", "got view", "reported"])
    assert.ok(fast.filter((line) => line.includes(sign)).length > 20, sign);
});
