// `quacks generate`: what it writes, what it keeps, and how a stale shape is noticed.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { afterChange, App, eventually, ok, refused, tsconfig } from "../support/app.js";
import { inFullMatrix } from "../support/matrix.js";

const STRICT = {
  noUnusedLocals: true,
  noUnusedParameters: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  declaration: true,
};

const DUCK = "export interface Duck { quack(volume: number): string }";
const MAIN = `import { coerce, quacksLike } from "quacks";
import type { Duck } from "./duck.js";
const found: unknown = { quack: () => 1 };
try {
  if (quacksLike<Duck>(found)) coerce<Duck>(found).quack(1); // é, kept as written
  console.log("no duck");
} catch (error) {
  console.log((error as Error).name);
}
`;

const pond = (more = {}) =>
  new App({ options: STRICT, ...more, files: { "src/duck.ts": DUCK, "src/main.ts": MAIN, ...more.files } });
const generate = (app, ...flags) => app.quacks(["generate", ...flags]);

function compileAndRun(app) {
  ok(app.tsc());
  return ok(app.node(["out/main.js"]));
}

const EVERY_KIND_OF_CALL = `import { adapter, coerce, describe, duck, explain, quacksLike, type Shape } from "quacks";
import { schema } from "quacks/schema";
enum Size { Small = "s", Large = "l" }
class Egg { #weight = 1; weigh() { return this.#weight; } }
interface Tree { name: string; size?: Size; children: readonly Tree[]; laid?: Egg; at?: Date; "a */ b"?: 1 }
interface Nest { count: number; find(id: string, ...more: number[]): Promise<[string, boolean?] | null> }
function all<T>(value: unknown, shape?: Shape<T>) { return [quacksLike<T[]>(value), quacksLike<T>(value)]; }
class Store<T> {
  shape: Shape<T> | undefined;
  constructor(shape?: Shape<T>) { this.shape = shape; }
  holds(value: unknown) { return quacksLike<T>(value); }
}
const shapes = ["a name that is taken"];
const inferred: { a: number } = coerce({ a: 1 });
console.log(JSON.stringify([
  quacksLike<Tree>({ name: "oak", children: [{ name: "twig", size: "m", children: [] }] }),
  explain<Nest>({ count: 1 }).map(({ path }) => path),
  all<object>([{}]),
  all<number>(
    [1],
  ),
  new Store<string>().holds(1),
  (new Store<number>).holds(1),
  duck(1).quacksLike<number>(),
  schema<{ at: Date }>({ from: "json" }).parse({ at: "2027-01-02T03:04:05Z" }).at.getUTCDate(),
  describe<Nest>().unchecked.length,
  typeof adapter<{ a(): void }, { b(): void }>({ b: "a" }),
  inferred.a + shapes.length,
]));`;

for (const typescript of [7, 5.5, ...inFullMatrix(6)]) {
  test(`on TypeScript ${typescript}, plain tsc runs the checks, and a changed type fails it and --check`, () => {
    const app = pond({ typescript });
    refused(generate(app, "--check"), /out of date[^]*src.main\.ts/);
    assert.equal(app.read("src/main.ts"), MAIN);
    ok(generate(app));
    const completed = MAIN.replaceAll("(found)", "(found, shapes.Duck())");
    assert.equal(app.read("src/main.ts"), `import * as shapes from "./quacks.shapes.js";\n${completed}`);
    assert.equal(compileAndRun(app), "ContractError");
    assert.match(ok(generate(app, "--check")), /up to date/);

    app.write({ "src/duck.ts": DUCK.replace("): string", "): number") });
    refused(generate(app, "--check"), /out of date[^]*quacks\.shapes\.ts/);
    refused(app.tsc(["--noEmit"]), /main\.ts\(6,/);
    ok(generate(app));
    assert.equal(compileAndRun(app), "no duck");
  });

  test(`on TypeScript ${typescript}, every kind of call gives what it gives under the transformer`, () => {
    const options = { ...STRICT, noUnusedParameters: false };
    const app = pond({ typescript, options, files: { "src/main.ts": EVERY_KIND_OF_CALL } });
    const expected = app.buildAndRun();
    ok(generate(app));
    assert.equal(compileAndRun(app), expected);
    assert.match(ok(generate(app)), /up to date/);
    assert.equal(app.buildAndRun(), expected);
    // Beside an enum, a class and a readonly list, the other members are still held to their types.
    app.write({ "src/main.ts": app.read("src/main.ts").replace("name: string", "name: number") });
    refused(app.tsc(["--noEmit"]), /Shape<TypeOfTree>/);
  });
}

test("the encoding, the ends of lines and a formatter's layout are kept", () => {
  const windows = `\uFEFF${MAIN.replaceAll("\n", "\r\n")}`;
  const app = pond({ files: { "src/main.ts": windows, "src/wide.ts": Buffer.from(windows, "utf16le") } });
  ok(generate(app));
  const expected = windows
    .replace("import", 'import * as shapes from "./quacks.shapes.js";\r\nimport')
    .replaceAll("(found)", "(found, shapes.Duck())");
  assert.equal(app.read("src/main.ts"), expected);
  assert.equal(readFileSync(app.path("src/wide.ts"), "utf16le"), expected);
  app.write({
    "src/main.ts": expected.replace(", shapes.Duck())", ",\r\n  shapes.Duck(),\r\n)"),
    "src/quacks.shapes.ts": app.read("src/quacks.shapes.ts").replaceAll("\n", "\r\n"),
  });
  ok(generate(app, "--check"));
});

test("a call follows its type argument, a module may be moved, and the last call takes all with it", () => {
  const app = pond();
  ok(generate(app));
  app.write({
    "src/main.ts": app.read("src/main.ts").replace("quacksLike<Duck>", "quacksLike<Duck[]>"),
    "src/made/quacks.shapes.ts": app.read("src/quacks.shapes.ts"),
    "src/quacks.shapes.ts": null,
  });
  ok(generate(app));
  assert.match(app.read("src/main.ts"), /"\.\/made\/quacks\.shapes\.js"[^]*\(found, shapes\.DuckList\(\)\)/);
  assert.equal(compileAndRun(app), "no duck");
  app.write({ "src/main.ts": `${app.read("src/main.ts").split("\n")[0]}\nexport {};\n` });
  ok(generate(app));
  assert.deepEqual(app.tree("src"), { "duck.ts": DUCK, "main.ts": "export {};\n" });
});

test("nothing is written if anything fails", () => {
  const imports = 'import { coerce, type Shape } from "quacks"; import * as shapes from "./quacks.shapes.js";\n';
  const app = pond();
  for (const [files, message] of [
    [{ "src/z.ts": `${imports}coerce<Goose>(1);` }, /z\.ts\(2,1\): error QK1002/],
    [{ "src/z.ts": `${imports}coerce<string>(1;` }, /z\.ts.*'\)' expected/],
    [{ "src/z.ts": `${imports}coerce<string>(1, shapes.String(), { label: "a" });` }, /QK1041.*\{ label: "a" \}/],
    [{ "src/z.ts": `${imports}console.log(shapes.String());` }, /QK1041.*shapes\.String\(\)/],
    [{ "src/z.ts": `${imports}export const f = <T>(s?: Shape<T>) => [1].map((s) => coerce<T>(s));` }, /QK1040/],
    [{ "src/z.ts": Buffer.from(`${imports}coerce<string>("é");`, "latin1") }, /z\.ts.* UTF-8/],
    [{ "src/z.ts": null, "src/quacks.shapes.ts": "export const mine = 1;" }, /was not written by quacks generate/],
  ]) {
    const before = app.write(files).tree("src");
    refused(generate(app), message);
    assert.deepEqual(app.tree("src"), before);
  }
  refused(generate(app, "--force"), /takes -p/);
});

test("each @checked tag is named, with what to do", () => {
  const app = pond({ files: { "src/add.ts": "\n/** @checked */\nexport const add = (a: number): number => a + 1;" } });
  assert.match(generate(app).output, /src.add\.ts:3: @checked does nothing.*enforce/);
});

test("the projects of one package share a module, which lies with the source and not the tests", () => {
  const bundler = { module: "preserve", noEmit: true, rootDir: "." };
  const app = pond({
    files: {
      "tsconfig.json": { files: [], references: [{ path: "tsconfig.spec.json" }, { path: "tsconfig.app.json" }] },
      "tsconfig.app.json": tsconfig(bundler),
      "tsconfig.spec.json": tsconfig(bundler, { include: ["test"] }),
      "test/a.ts": 'import { quacksLike } from "quacks";\nquacksLike<string>(1);',
    },
  });
  ok(generate(app));
  assert.match(app.read("test/a.ts"), /^import \* as shapes from "\.\.\/src\/quacks\.shapes";/);
  for (const name of ["app", "spec"]) ok(app.tsc(["-p", `tsconfig.${name}.json`]));
  ok(generate(app, "--check"));
});

test("--watch keeps up with a type, an error and a new file", async (t) => {
  const app = pond();
  const running = app.start(t, ["quacks", "generate", "--watch"]);
  await eventually(() => assert.match(running.output, /Watching/));
  await afterChange(app, { "src/duck.ts": DUCK.replace("string", "Sound") }, () =>
    assert.match(running.output, /QK1002/),
  );
  const holds = (pattern) => () => assert.match(app.read("src/quacks.shapes.ts"), pattern);
  await afterChange(app, { "src/duck.ts": DUCK.replace("}", "; swim(): void }") }, holds(/swim/));
  await afterChange(app, { "src/b.ts": 'import { explain } from "quacks"; explain<{ beak: 1 }>(1);' }, holds(/beak/));
});
