// The option `own`, and the description of nested classes.
import assert from "node:assert/strict";
import { test } from "node:test";
import { App, ok, refused, tsconfig } from "../support/app.js";

const PNPM = "node_modules/.pnpm/@acme+linked@1.0.0/node_modules/@acme/linked";
const counter = (name) => `export interface ${name} { count(): number }`;
const range = (length) => Array.from({ length }, (_, index) => index);

/** 150 interfaces with 150 methods each, which is more than a shape may hold. */
const HUGE = range(150)
  .map(
    (at) =>
      `export interface Part${at} { ${range(150)
        .map((each) => `m${each}(): Part${(at + 1) % 150};`)
        .join(" ")} }`,
  )
  .join("\n");

const PACKAGES = {
  "node_modules/@acme/sdk/index.d.ts": `
    import type { Lost } from "not-installed";
    import type { Other } from "other";
    export interface Broken extends Lost { find(): Lost }
    export interface Users { count(): number; other: Other; broken: Broken }
    export declare class Parser { constructor(text: string); static of(text: string): Parser; size(): number }`,
  "node_modules/@acme/huge/index.d.ts": HUGE,
  "node_modules/@types/acme__typed/index.d.ts": counter("Typed"),
  "node_modules/@types/plain/index.d.ts": counter("Plain"),
  "node_modules/other/index.d.ts": counter("Other"),
  [`${PNPM}/index.d.ts`]: counter("Linked"),
};

const MAIN = `
import { coerce, describe } from "quacks";
import type * as sdk from "@acme/sdk";
import type { Typed } from "@acme/typed";
import type { Linked } from "@acme/linked";
import type { Plain } from "plain";
import type { Other } from "other";

export interface Client { users: sdk.Users; typed: Typed; linked: Linked; plain: Plain; other: Other; close(): void }
export interface Module { Parser: typeof sdk.Parser }

const wrong = () => ({ count: () => "many", other: { count() {} }, broken: { find() {} } });
const source: unknown = { users: wrong(), typed: wrong(), linked: wrong(), plain: wrong(), other: wrong(), close() {} };
const client = coerce<Client>(source, { deep: true });
const caught = (["users", "typed", "linked", "plain", "other"] as const).filter((key) => {
  try { client[key].count(); } catch { return true; }
});
console.log(JSON.stringify({ caught, client: describe<Client>() }));
`;

const withOwn = (own) =>
  tsconfig({ module: "preserve", incremental: true, plugins: [{ transform: "quacks/transformer", own }] });

function appOn(typescript, own) {
  const app = new App({ typescript, files: { ...PACKAGES, "src/main.ts": MAIN, "tsconfig.json": withOwn(own) } });
  app.link("@acme/linked", app.path(PNPM));
  return app;
}

const reasons = (places) => Object.fromEntries(places.map(({ path, reason }) => [path, reason]));

for (const typescript of [7, 6]) {
  test(`TypeScript ${typescript}: the packages that own names are read in full, wherever their types lie`, () => {
    const app = appOn(typescript, ["@acme/*", "plain"]);
    const { caught, client } = JSON.parse(
      typescript === 7 ? app.buildAndRun() : (ok(app.tspc()), ok(app.node(["out/main.js"]))),
    );
    assert.deepEqual(caught, ["users", "typed", "linked", "plain"]);
    assert.match(reasons(client.unchecked)["users.broken.find.result"], /did not resolve/);
    assert.match(reasons(client.unchecked)["users.other"], /resemblance/);
  });
}

test("explain names own where it would help, and the calls of a nested class's instances", () => {
  const app = appOn(7, []);
  const explain = () =>
    ok(app.quacks(["explain", "--all", "src/main.ts", "Client & Module & { take(other: Other): void; home: Date }"]));
  const before = explain();
  assert.match(before, /^ {2}users: .*with "@acme\/sdk" in the option `own`, `deep` or `enforce` would check/m);
  assert.match(before, /^ {2}typed: .*resemblance, unless `own` names "@acme\/typed"$/m);
  assert.match(before, /^ {2}Parser: .*with "@acme\/sdk" in the option `own`, `enforce` would check/m);
  assert.match(before, /^ {2}take\.other: .*nothing would check/m);
  assert.doesNotMatch(before, /home.*own/);
  app.write({ "tsconfig.json": withOwn(["@acme/sdk"]) });
  const after = explain();
  for (const path of ["Parser", "Parser.of", "Parser.result.size"])
    assert.ok(after.includes(`\n  ${path}: \`enforce\` would check its calls`), after);
});

test("an incremental build follows a change of own", () => {
  const app = appOn(7, []);
  assert.deepEqual(JSON.parse(app.buildAndRun()).caught, []);
  app.write({ "tsconfig.json": withOwn(["@types/plain", "other"]) });
  assert.deepEqual(JSON.parse(app.buildAndRun()).caught, ["plain", "other"]);
});

test("a package that is too large for one shape is cut, far from its root", () => {
  const app = appOn(6, ["@acme/huge"]).write({ "src/huge.ts": 'export type { Part0 } from "@acme/huge";' });
  const text = ok(app.quacks(["explain", "--all", "src/huge.ts", '{ first: import("@acme/huge").Part0 }']));
  assert.match(text, /first(\.m0\.result){100,}: .*cut here/);
  assert.match(text, /first\.m149: `deep` or `enforce`/);
});

test("a function that is cut still runs on its object", () => {
  const app = appOn(6, ["wide"]).write({
    // The codes alone are more than a shape may hold, so the members of `Tally` are cut.
    "node_modules/wide/index.d.ts": `
      type Digit = ${range(10).join(" | ")};
      export interface Wide { tally: Tally; code?: \`\${Digit}\${Digit}\${Digit}\${Digit}\${0 | 1 | 2}\`; close(): void }
      export interface Tally { size(): number; tagged: { (): number; tag?: string }; joined: (() => number) & { tag?: string } }`,
    "src/main.ts": `
      import { coerce } from "quacks";
      import type { Wide } from "wide";
      class Tally {
        #count = 1;
        size() { return 0; }
        tagged() { return this.#count; }
        joined() { return this.#count; }
      }
      const view = coerce<{ open(): Wide }>({ open: () => ({ tally: new Tally(), close() {} }) }, { deep: true });
      console.log(view.open().tally.tagged(), view.open().tally.joined());`,
  });
  assert.equal(app.buildAndRun(), "1 1");
});

test("a malformed own is refused", () => {
  const app = appOn(7, "@acme/sdk");
  refused(app.quacks(["build"]), /entry of .*tsconfig\.json: "own" must be a list of package names, such as/);
  for (const name of ["@acme/sdk/users", "./vendor", "@acme", 1]) {
    app.write({ "tsconfig.json": withOwn([name]) });
    refused(app.quacks(["build"]), /in "own" is not a package's name\. Name whole packages/);
  }
});
