// Types that are large, or whose methods lead on without end, under the options `check` and `own`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { App, ok, tsconfig } from "../support/app.js";

const lines = (length, line) => Array.from({ length }, (_, at) => line(at)).join("\n");
const configWith = (options) =>
  tsconfig({ module: "preserve", plugins: [{ transform: "quacks/transformer", ...options }] });

/** Prints the name of what each call throws, or "passed". */
const TRIES = `const tries = (...calls: (() => unknown)[]): void => console.log(calls.map((call) => {
  try { call(); return "passed"; } catch (error) { return (error as Error).name; }
}).join());
const wrong = (value: unknown): never => value as never;`;

/** Builds the files, and gives what the build printed and what `src/main.ts` then prints. */
function buildAndRun(typescript, options, files) {
  const app = new App({ typescript, files: { "tsconfig.json": configWith(options), ...files } });
  const build = app.quacks(["build"]);
  ok(build);
  return { warnings: build.output.match(/QK\d+/g) ?? [], printed: ok(app.node(["out/main.js"])).trim() };
}

for (const typescript of [6, 7]) {
  test(`classes whose methods return each other with new type arguments are checked, on ${typescript}`, () => {
    const steps = (result) =>
      lines(
        7,
        (at) => `step${at}<U, F>(next: (value: T) => Either<U, F>): ${result}<U, E | F> { return wrong(this); }
        later${at}<U, F>(next: (value: T) => Later<U, F>): Later<T | U, E | F> { return wrong(this); }`,
      );
    const main = `${TRIES}
      export type Either<T, E> = Good<T, E> | Bad<T, E>;
      export class Good<T, E> { ${steps("Either")} }
      export class Bad<T, E> { ${steps("Either")} }
      export class Later<T, E> { ${steps("Later")} }
      export function settle<T>(either: Either<T, string>): void {}
      tries(() => settle(new Good()), () => settle(wrong({})), () => new Good().step0(wrong(1)));`;
    assert.deepEqual(buildAndRun(typescript, { check: true }, { "src/main.ts": main }), {
      warnings: [],
      printed: "passed,ContractError,ContractError",
    });
  });

  test(`a function that cannot be read leaves the others of its file checked, on ${typescript}`, () => {
    const main = `// @ts-ignore
      import type { Lost } from "lost";
      ${TRIES}
      interface Row { id: string }
      export function before(row: Row): void {}
      export function broken(row: Row, lost: Lost): void {}
      export function after(row: Row): void {}
      tries(() => before(wrong(1)), () => broken(wrong(1), 1), () => after(wrong(1)));`;
    assert.deepEqual(buildAndRun(typescript, { check: true }, { "src/main.ts": main }), {
      warnings: ["QK1002"],
      printed: "ContractError,passed,ContractError",
    });
  });

  test(`the limit on types holds for each function, and not for its file, on ${typescript}`, () => {
    const literals = (prefix) => lines(12_000, (at) => `| "${prefix}${at}"`);
    const main = `${TRIES}
      export function first(code: ${literals("a")}): void {}
      export function second(code: ${literals("b")}): void {}
      tries(() => first("a7"), () => first(wrong("b7")), () => second("b7"), () => second(wrong("a7")));`;
    assert.deepEqual(buildAndRun(typescript, { check: true }, { "src/main.ts": main }), {
      warnings: [],
      printed: "passed,ContractError,passed,ContractError",
    });
  });

  test(`a large package that \`own\` names keeps its keys and its read-only members, on ${typescript}`, () => {
    const declarations = `interface Settings { name: string; size: number }
      export interface Client {
        readonly version: string;
        get<Key extends keyof Settings>(key: Key): Settings[Key];
        ${lines(600, (at) => `part${at}?: { count${at}: number };`)}
      }`;
    const main = `import { coerce } from "quacks";
      import type { Client } from "sdk";
      ${TRIES}
      const client = coerce<Client>(wrong({ version: "1", get: () => "text" }) as unknown);
      const assign = (key: string, value: unknown) => () => Object.assign(client, { [key]: value });
      tries(() => client.get("name"), () => client.get("size"), assign("part0", { count0: 1 }), assign("version", "2"));`;
    const files = { "node_modules/sdk/index.d.ts": declarations, "src/main.ts": main };
    assert.match(buildAndRun(typescript, { own: ["sdk"] }, files).printed, /^passed,ContractError,passed,\w+Error$/);
  });

  test(`a chain of instances that differ only in who declares a type parameter is not cut, on ${typescript}`, () => {
    const chain = (at) => `with${at}<A, B>(a: A, b: B): Chain<A, Second>; and${at}<A, B>(a: A, b: B): Chain<First, B>;`;
    const main = `import { describe } from "quacks";
      interface Chain<First, Second> { ${lines(30, chain)} }
      console.log(describe<Chain<string, number>>().unchecked.some(({ reason }) => reason.includes("cut here")));`;
    assert.deepEqual(buildAndRun(typescript, {}, { "src/main.ts": main }), { warnings: [], printed: "false" });
  });
}

test("a union of 3,000 tagged arms is looked up by its tag, and not tried arm by arm", () => {
  const main = `import { explain, quacksLike } from "quacks";
    type Event = ${lines(3000, (at) => `| { kind: "event${at}"; field${at}: number }`)};
    let reads = 0;
    const last = (field2999: unknown) => ({ get kind() { return (reads++, "event2999"); }, field2999 });
    console.log(quacksLike<Event>(last(1)), reads <= 2, quacksLike<Event>(last("1")), explain<Event>(last("1"))[0]?.path);`;
  assert.equal(buildAndRun(7, {}, { "src/main.ts": main }).printed, "true true false field2999");
});

test("a union that is looked up by its tag gives the interpreter's verdicts", () => {
  const main = `import { quacksLike } from "quacks";
    type Node = ${lines(12, (at) => `| { kind: ${at}; size: number }`)}
      | { kind: 0 | "zero"; text: string } | { kind: "list"; items: Node[] } | { untagged: true } | string | null;
    const ring = { kind: "list", items: [] as unknown[] };
    ring.items.push(ring);
    const fitting = [{ kind: 0, size: 1 }, { kind: 0, text: "" }, { kind: "zero", text: "" }, ring, "a", null,
      { kind: "list", items: [{ kind: 11, size: 1 }] }, { kind: 3, untagged: true }];
    const wrong = [{ kind: 1, text: "" }, { kind: "0", size: 1 }, { kind: 12, size: 1 }, {}, 1, undefined,
      { kind: "list", items: [{ kind: 11 }] }, { get kind() { throw new Error(); } }];
    console.log(fitting.every((each) => quacksLike<Node>(each)), wrong.some((each) => quacksLike<Node>(each)));`;
  for (const optimize of ["speed", "size"])
    assert.equal(buildAndRun(7, { optimize }, { "src/main.ts": main }).printed, "true false");
});

test("a type that twenty checked functions of a file take is written once", () => {
  const rows = lines(30, (at) => `export interface Row${at} { id: string; made: Date; next?: Row${(at + 1) % 30} }`);
  const steps = (count) => `import type { Row0 } from "./rows.js";
    ${lines(count, (at) => `export function step${at}(row: Row0, count${at}: number): string { return row.id; }`)}`;
  const files = { "src/rows.ts": rows, "src/one.ts": steps(1), "src/twenty.ts": steps(20) };
  const app = new App({ files: { "tsconfig.json": configWith({ check: true }), ...files } });
  ok(app.quacks(["build"]));
  assert.equal(app.read("out/twenty.js").match(/"Row7"/g).length, 1);
  assert.ok(app.read("out/twenty.js").length < 5 * app.read("out/one.js").length);
});

test("RxJS's source, with every export checked, works and grows at most sixfold", () => {
  const options = { lib: ["esnext", "dom"], types: [], removeComments: true, noCheck: true };
  const app = new App({ options, files: { "package.json": { type: "commonjs" } } });
  app.copy("test/tools/node_modules/rxjs/src", "src");
  const sizeWith = (QUACKS_CHECK) => {
    assert.equal(ok(app.write({ out: null }).quacks(["build"], { env: { QUACKS_CHECK } })), "");
    return Object.values(app.tree("out")).join("").length;
  };
  const [plain, checked] = [sizeWith("off"), sizeWith("on")];
  assert.ok(checked <= 6 * plain, `${checked} bytes against ${plain}`);
  const script = `const { of, take } = require("./out/index.js");
    of(1, 2, 3).pipe(take(2)).subscribe(console.log);
    try { take("2"); } catch (error) { console.log(error.name); }`;
  assert.equal(ok(app.node(["-e", script])), "1\n2\nContractError");
});
