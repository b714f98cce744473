// Generated values, and implementations with one planted breach each beside their sound twins.
// QUACKS_SEEDS=20 tries more seeds, and gives the twins the default number of runs.
import assert from "node:assert/strict";
import { test } from "node:test";
import { App, NODE_TYPES, ok } from "../support/app.js";

const SEEDS = Number(process.env.QUACKS_SEEDS ?? 1);
const TWIN_RUNS = process.env.QUACKS_SEEDS ? undefined : 15;

const MAIN = `
import { coerce } from "quacks";
import { exercise, ExerciseError } from "quacks/testing";
import { PLANTED } from "./planted/index.js";

const seed = Number(process.argv[2]);
const AsyncFunction: any = (async () => {}).constructor;
const outcomes: unknown[] = [];
for (const { name, shape, create, member } of PLANTED) {
  const attempt = (isFaulty: boolean, runs?: number) =>
    exercise(() => create(isFaulty), { seed, runs }, shape).catch((error: unknown) => error);
  const [faulty, sound] = [await attempt(true), await attempt(false, ${TWIN_RUNS})];
  const outcome = { seed, name, alarm: sound instanceof Error && sound.message };
  if (faulty instanceof ExerciseError && faulty.cause.member === member) {
    const seen: unknown[] = [];
    const subject = coerce(create(true), { deep: true, onViolation: (error) => void seen.push(error.member) }, shape);
    await AsyncFunction("subject", faulty.steps.join("\\n"))(subject);
    outcomes.push({ ...outcome, steps: faulty.steps, isRepeated: seen.includes(member) });
  } else outcomes.push(outcome);
}
process.stdout.write(JSON.stringify(outcomes));`;

const app = new App({ tools: ["jest"], options: NODE_TYPES, files: { "src/main.ts": MAIN } })
  .copy("test/fixtures/planted", "src/planted")
  .copy("test/fixtures/generating", "src");
ok(app.quacks(["build"]));

for (const name of ["values", "subjects"]) {
  test(`${name}.test.ts`, () => {
    assert.match(ok(app.node(["--test-reporter=tap", `out/${name}.test.js`])), /^# pass [1-9]/m);
  });
}

test("a subject's late throws do not fail a test in Jest", () => {
  const jest = ["node_modules/jest/bin/jest.js", "--runInBand", "--transform={}", "--testMatch=**/out/*.jest.cjs"];
  assert.match(app.node(jest).output, /^Tests: +1 passed, 1 total/m);
});

for (let seed = 1; seed <= SEEDS; seed++) {
  test(`planted breaches, with seed ${seed}`, async (t) => {
    const outcomes = JSON.parse(ok(app.node(["out/main.js", String(seed)])));
    const none = (isWrong) => assert.deepEqual(outcomes.filter(isWrong), []);
    const missed = outcomes.filter(({ steps }) => !steps).map(({ name }) => name);
    t.diagnostic(`${outcomes.length - missed.length} of ${outcomes.length} found`);

    await t.test("with default options, at least 28 are found", () => {
      assert.ok(outcomes.length - missed.length >= 28, `missed: ${missed}`);
    });
    await t.test("each is shrunk", () => none(({ steps }) => steps?.length > 6));
    await t.test("the steps, run as code, repeat the breach", () => none((each) => each.steps && !each.isRepeated));
    await t.test("nothing is raised on the sound twins", () => none(({ alarm }) => alarm));
  });
}
