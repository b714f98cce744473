// Hosts that emit a file themselves must give what `tsc` gives.
import assert from "node:assert/strict";
import { test } from "node:test";
import { App, NODE_TYPES, ok, tsconfig } from "../support/app.js";
import { inFullMatrix } from "../support/matrix.js";

const JEST = ["node_modules/jest/bin/jest.js", "--cacheDirectory", "cache", "-i"];
const JEST_CONFIG = { transform: { "\\.[cm]?tsx?$": "quacks/jest" }, moduleNameMapper: { "^(\\..*)\\.js$": "$1" } };
const DECORATORS = { ...NODE_TYPES, experimentalDecorators: true, emitDecoratorMetadata: true };

const SOURCES = {
  "src/ambient.d.ts": "declare const enum Far { Away = 9 }",
  "src/only-types.ts": 'console.log("only-types.ts must not run");\nexport interface Log { write(): void }',
  "src/parts.ts": `export class Clock {}
    export enum Level { Low }
    export enum Colour { Red = "red" }
    export const enum Way { Up = 3 }
    export type Name = string;
    export type Names = Name[];
    export type Call = () => void;`,
  "src/barrel.ts": `import { Name, Clock } from "./parts.js";
    export { Log } from "./only-types.js";
    export { Level, Colour, Way, Names, Call } from "./parts.js";
    export { Name, Clock };
    export default Name;`,
  "src/main.ts": `import "reflect-metadata";
    import { quacksLike } from "quacks";
    import * as all from "./barrel.js";
    import { Call, Clock, Colour, Level, Log, Name, Names, Way } from "./barrel.js";
    import os = require("node:os");
    const Service: ClassDecorator = () => {};
    @Service class Alarm {
      unset?: number;
      constructor(a: Clock, b: Level, c: Colour, d: Name, e: Names, f: Call, g: Log, h: all.Clock, i: Way) {}
      rings = quacksLike<Log>({ write() {} });
    }
    const types = Reflect.getMetadata("design:paramtypes", Alarm).map((type: Function) => type.name);
    const fields = Object.keys(Reflect.construct(Alarm, []));
    const isLowered = !String((list?: string[]) => list?.length).includes("?.");
    console.log("saw", [types, Object.keys(all).sort(), Way.Up, Far.Away, fields, isLowered, typeof os.EOL, quacksLike<Log>({})].join(" "));`,
};
const SEEN =
  "saw Clock,Number,String,String,Array,Function,Object,Clock,Number Clock,Colour,Level 3 9 rings true string false";

for (const [typescript, type, module] of [
  [5.5, "commonjs", "commonjs"],
  [7, "module", "nodenext"],
  ...inFullMatrix([5.9, "module", "nodenext"], [6, "commonjs", "nodenext"], [7, "commonjs", "commonjs"]),
]) {
  test(`quacks run and Jest match tsc ${typescript}, with module ${module} in a ${type} package`, () => {
    const app = new App({
      typescript,
      tools: ["jest", "reflect-metadata"],
      files: {
        ...SOURCES,
        "package.json": { type, jest: { ...JEST_CONFIG, roots: ["src"] } },
        "tsconfig.json": tsconfig({ ...DECORATORS, module, target: "es2019", declaration: true }),
        "src/main.test.js": 'require("./main"); test("loads", () => {});',
      },
    });
    assert.equal(app.buildAndRun(), SEEN);
    assert.equal(ok(app.quacks(["run", "src/main.ts"])), SEEN);
    const { output } = app.node(JEST);
    assert.ok(output.includes(SEEN) && !output.includes("must not run"), output);
  });
}

test("a file with calls keeps its target and metadata beside Rollup's TypeScript plugin", () => {
  const app = new App({
    typescript: 6,
    tools: ["rollup", "@rollup/plugin-typescript", "tslib", "reflect-metadata"],
    files: {
      ...SOURCES,
      "src/main.ts": SOURCES["src/main.ts"].replace('import os = require("node:os")', 'import os from "node:os"'),
      "tsconfig.json": tsconfig({ ...DECORATORS, module: "esnext", moduleResolution: "bundler", target: "es2019" }),
      "rollup.config.js": `import quacks from "quacks/rollup";
        import typescript from "@rollup/plugin-typescript";
        const external = ["quacks", "reflect-metadata", "node:os"];
        export default { input: "src/main.ts", external, output: { dir: "out" }, plugins: [quacks(), typescript()] };`,
    },
  });
  const built = app.node(["node_modules/rollup/dist/bin/rollup", "-c"]);
  ok(built);
  assert.doesNotMatch(built.output, /Unresolved dependencies/);
  assert.equal(ok(app.node(["out/main.js"])), SEEN);
});

for (const typescript of [7, ...inFullMatrix(5.9)]) {
  test(`NestJS injects dependencies under quacks run and Jest, on TypeScript ${typescript}`, () => {
    const app = new App({
      typescript,
      tools: ["jest", "reflect-metadata", "@nestjs/common", "@nestjs/core", "@nestjs/testing"],
      files: {
        "package.json": { jest: JEST_CONFIG },
        "tsconfig.json": tsconfig({ ...DECORATORS, isolatedModules: true }),
        "src/pond.ts": `import { Injectable } from "@nestjs/common";
          export interface Duck { quack(): string }
          @Injectable() export class Pond { find(): unknown { return { quack: () => "quack" }; } }`,
        "src/keeper.ts": `import { Injectable, Module } from "@nestjs/common";
          import { coerce } from "quacks";
          import { Pond, type Duck } from "./pond";
          @Injectable() export class Keeper {
            constructor(private readonly pond: Pond) {}
            call() { return coerce<Duck>(this.pond.find()).quack(); }
          }
          @Module({ providers: [Pond, Keeper] }) export class Park {}`,
        "src/main.ts": `import { NestFactory } from "@nestjs/core";
          import { Keeper, Park } from "./keeper";
          NestFactory.createApplicationContext(Park, { logger: false }).then((park) => console.log(park.get(Keeper).call()));`,
        "src/keeper.spec.ts": `import { Test } from "@nestjs/testing";
          import { Keeper, Park } from "./keeper";
          import { Pond } from "./pond";
          test("checks what is injected", async () => {
            const park = await Test.createTestingModule({ imports: [Park] }).overrideProvider(Pond).useValue({ find: () => ({}) }).compile();
            expect(() => park.get(Keeper).call()).toThrow(/quack.*missing|missing.*quack/s);
          });`,
      },
    });
    assert.equal(ok(app.quacks(["run", "src/main.ts"])), "quack");
    ok(app.node(JEST));
  });

  test(`Jest hoists mocks, counts only the user's code and follows other files, on TypeScript ${typescript}`, () => {
    const all = { statements: 100, branches: 100, functions: 100, lines: 100 };
    const mocking = (imports, jest) => `import { quacksLike } from "quacks";
      import { now } from "./clock";
      import ${imports} from "@jest/globals";
      const hour = 7;
      ${jest}.mock("./clock", () => ({ hour, spy: ${jest}.fn(), now: async () => quacksLike<string>(1) }));
      test("mocked", async () => expect([await now(), require("./clock").hour]).toEqual([false, 7]));`;
    const app = new App({
      typescript,
      tools: ["jest", "@jest/globals"],
      files: {
        "package.json": {
          jest: { ...JEST_CONFIG, collectCoverageFrom: ["src/open.ts"], coverageThreshold: { global: all } },
        },
        "tsconfig.json": tsconfig({ target: "es2016", plugins: [{ transform: "quacks/transformer", sign: true }] }),
        "src/clock.ts": "export const now = (): unknown => 1;",
        "src/plain.test.ts": mocking("{ jest }", "jest"),
        "src/alias.test.ts": mocking("{ jest as runner }", "runner"),
        "src/namespace.test.ts": mocking("* as globals", "globals.jest"),
        "src/open.ts": `import { coerce } from "quacks";
          interface Store { get(key: string, fresh?: boolean): number; put(row: { id: string }): void }
          export class Shelf {}
          export const open = (value: unknown) => coerce<Store>(value);`,
        "src/pen.ts": "export interface Pen {}\nexport const enum Size { Small = 1 }",
        "src/index.ts": 'export { Pen } from "./pen";',
        "src/size.ts": 'import { Size } from "./pen";\nexport const size = Size.Small;',
        "src/open.test.ts": `import * as all from "./index";
          import { open } from "./open";
          import { size } from "./size";
          test("opens", () => expect(open({ get: () => 1, put() {} }).get("a")).toBe(1));
          test("follows", () => expect(typeof Reflect.get(all, "Pen") + size).toBe(process.env.SEEN));`,
      },
    });
    const env = { SEEN: "undefined1" };
    const covered = /open\.ts( +\| +100){4}/;
    assert.match(ok(app.node([...JEST, "--coverage"], { env })), covered);
    assert.match(ok(app.node([...JEST, "--coverage", "--coverageProvider", "v8", "open"], { env })), covered);
    app.write({ "src/pen.ts": "export class Pen {}\nexport const enum Size { Small = 2 }" });
    ok(app.node([...JEST, "--coverage", "open"], { env: { SEEN: "function2" } }));

    app.write({ "src/open.ts": `${app.read("src/open.ts")}\nexport function unused() {\n  return 1;\n}\n` });
    for (const provider of ["babel", "v8"]) {
      const { output } = app.node([...JEST, "--coverage", "--coverageProvider", provider, "open"], {
        env: { SEEN: "function2" },
      });
      assert.match(output, /open\.ts .*\| +(6|[56]-7) *\n/);
    }
  });
}
