// Seeded. QUACKS_TYPES=3000 runs a wider comparison, and QUACKS_SEED another sample.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { App, ok, tsconfig } from "../support/app.js";
import { SEED } from "../support/arbitrary.js";
import { JSON_LEAVES, JSON_PRELUDE, jsonType } from "../support/json-types.js";

const TYPES = Number(process.env.QUACKS_TYPES ?? 120);
const VALUES_PER_TYPE = 60;

/** Ajv warns of every list that has fixed positions and no fixed length, however that is written. */
const OPEN_TUPLE = /\.\.\.|\b[01]"?\??:/;

const types = [...JSON_LEAVES, ...fc.sample(jsonType, { seed: SEED, numRuns: TYPES })];
const samples = types.map(({ values }, index) =>
  fc.sample(values, { seed: SEED + index, numRuns: VALUES_PER_TYPE }).map((value) => JSON.stringify(value)),
);
const main = `import { quacksLike } from "quacks"; import { schema } from "quacks/schema"; ${JSON_PRELUDE}
  export const made = [${types.map(({ text }) => `[schema<${text}>(), (v: unknown) => quacksLike<${text}>(v)]`).join(",\n")}];
  export const parsers = [${types.map(({ text }) => `schema<${text}>({ from: "json", unknownKeys: "reject" })`).join(",\n")}];`;
const plugins = [{ transform: "quacks/transformer", constraints: true }];
const app = new App({
  tools: ["ajv", "ajv-formats"],
  files: { "src/main.ts": main, "tsconfig.json": tsconfig({ plugins, noCheck: true }) },
});
ok(app.quacks(["build"]));
const { made, parsers } = await import(pathToFileURL(app.path("out/main.js")));
const require = createRequire(app.path("package.json"));

for (const [target, module] of [
  ["draft-2020-12", "ajv/dist/2020"],
  ["draft-07", "ajv"],
]) {
  test(`Ajv, given ${target}, agrees with quacksLike and validate on ${types.length} types`, () => {
    const warnings = [];
    const Ajv = require(module);
    const ajv = require("ajv-formats")(
      new Ajv({ code: { optimize: false }, logger: { ...console, warn: (text) => warnings.push(text) } }),
    );
    const differences = [];
    let fitting = 0;
    types.forEach(({ text }, index) => {
      const [{ "~standard": standard }, quacksLike] = made[index];
      const byAjv = ajv.compile(JSON.parse(JSON.stringify(standard.jsonSchema.input({ target }))));
      for (const warning of warnings.splice(0))
        if (!(OPEN_TUPLE.test(text) && warning.includes("-tuple"))) differences.push(`${text}: ${warning}`);
      for (const json of samples[index]) {
        const value = JSON.parse(json);
        const fits = quacksLike(value);
        fitting += Number(fits);
        if (byAjv(value) !== fits || !standard.validate(value).issues !== fits)
          differences.push(`${json} as ${text}: quacksLike says ${fits}`);
      }
    });
    assert.deepEqual([...new Set(differences)], []);
    const share = fitting / types.length / VALUES_PER_TYPE;
    assert.ok(share > 0.2 && share < 0.8, `the sample is lopsided: ${share} fit`);
  });
}

test("Ajv agrees with a parser that refuses unknown members", () => {
  const Ajv = require("ajv/dist/2020");
  const ajv = require("ajv-formats")(new Ajv({ code: { optimize: false }, logger: false }));
  const differences = types.flatMap(({ text }, index) => {
    // Ajv reads a missing member of this name from the prototype, and a parser does not.
    if (text.includes('"__proto__"')) return [];
    // A parser checks the intersection of a list and an object as it is, so unknown members within it pass.
    if (text.includes("[] & {")) return [];
    const { jsonSchema, validate } = parsers[index]["~standard"];
    const byAjv = ajv.compile(jsonSchema.input({ target: "draft-2020-12" }));
    const differs = (json) => byAjv(JSON.parse(json)) !== !validate(JSON.parse(json)).issues;
    return samples[index].filter(differs).map((json) => `${json} as ${text}: Ajv says ${byAjv(JSON.parse(json))}`);
  });
  assert.deepEqual([...new Set(differences)], []);
});
