// Projects as people keep them. Each must give what a clean one gives.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { App, ok, tsconfig } from "../support/app.js";
import { assertFrame, FITS, fixtureApp, snippet } from "../support/fixture.js";
import { inFullMatrix } from "../support/matrix.js";
import { COMPILERS, UNPACKED } from "../support/paths.js";

const IMPORT = 'import { quacksLike } from "quacks";\n';
const plugin = (options) => [{ transform: "quacks/transformer", ...options }];

/** What a program prints when it is built, and when it is run from its sources. */
const bothWays = (app) => [app.buildAndRun(), ok(app.quacks(["run", "src/main.ts"]))];

for (const typescript of [7, ...inFullMatrix(5.9)]) {
  describe(`on TypeScript ${typescript}`, () => {
    test("encodings, line ends and first lines", () => {
      const text = `// 🦆 é\n${IMPORT}console.log("🦆", quacksLike<"🦆">("🦆"), quacksLike<"🦆">("🦢"));\n`;
      const wide = Buffer.from(`\uFEFF${text}`, "utf16le");
      const forms = {
        plain: text,
        bom: `\uFEFF${text}`,
        crlf: text.replaceAll("\n", "\r\n"),
        little: wide,
        big: Buffer.from(wide).swap16(),
        shebang: `#!/usr/bin/env node\n${text}`,
        directive: `"use client";\n${text}// no line end`,
      };
      const files = Object.fromEntries(Object.entries(forms).map(([name, form]) => [`src/${name}.ts`, form]));
      const main = Object.keys(forms)
        .map((name) => `import "./${name}.js";`)
        .join("\n");
      const app = new App({
        typescript,
        tools: ["rollup", "rollup-plugin-esbuild"],
        files: { ...files, "src/main.ts": main, ...snippet("rollup.config.js") },
      });
      const expected = Object.keys(forms)
        .map(() => "🦆 true false")
        .join("\n");
      assert.deepEqual(bothWays(app), [expected, expected]);
      assert.ok(app.read("out/shebang.js").startsWith("#!") && app.read("out/directive.js").startsWith('"use client"'));
      ok(app.node(["node_modules/rollup/dist/bin/rollup", "-c"]));
      assert.equal(ok(app.node(["out/main.js"])), expected);
    });

    test("types and functions arrive by any route, and add no import", () => {
      const app = new App({
        typescript,
        files: {
          "tsconfig.json": '// A comment.\n{ "extends": ["./config/base"], /* another */ "include": ["src"], }',
          "config/base.json": tsconfig({ rootDir: "../src", outDir: "../out", paths: { "~/*": ["../src/*"] } }),
          "node_modules/library/package.json": { type: "module", exports: "./index.js" },
          "node_modules/library/index.d.ts":
            'export type { Shape } from "quacks";\nexport { quacksLike as is } from "quacks";\nexport interface Row { id: number; lost: import("absent").Thing }',
          "node_modules/library/index.js": 'export { quacksLike as is } from "quacks";',
          "src/duck.ts": 'throw new Error("imported");\nexport default interface Duck { legs: 2 }',
          "src/barrel/index.ts": 'export type { default as Duck } from "../duck.js";',
          "src/tools.ts":
            'import { is, type Shape } from "library";\nexport const make = () => ({ test: <T>(v: unknown, shape?: Shape<T>) => is<T>(v) });',
          "src/made.ts": 'import { make } from "./tools.js";\nexport const { test: check } = make();',
          "src/cycle.mts": `${IMPORT}import { early } from "./early.cjs";\nimport "./main.js";\nexport function late() { return quacksLike<1>(1) && early }`,
          "src/early.cts": `${IMPORT}export const early = quacksLike<1>(1);`,
          "src/main.ts": `import type { Row } from "library";
            import type { Duck } from "~/barrel/index.js";
            import { late } from "./cycle.mjs";
            import { check } from "./made.js";
            const Array = 1, Object = 1, Symbol = 1, Promise = 1;
            console.log(check<Duck[]>([{ legs: 2 }]), check<Duck>({}), check<Record<string, Row>>({ a: { id: 1 } }), check<Row>({}), late());`,
        },
      });
      assert.deepEqual(bothWays(app), Array(2).fill("true false true false true"));
    });

    test("a call in an import cycle runs before its module does", () => {
      const files = {
        "src/main.ts": `${IMPORT}import "./other.js";\nexport function early() { return quacksLike<{ a: 1 }>({ a: 1 }) }`,
        "src/other.ts": 'import { early } from "./main.js";\nconsole.log(early());',
      };
      assert.deepEqual(bothWays(new App({ typescript, files })), ["true", "true"]);
    });

    test("without strictNullChecks", () => {
      const main = `import { coerce, quacksLike, type Shape } from "quacks";
        interface Duck { name: string; eggs: number[]; quack(volume: number): string }
        const all = <T>(value: unknown, shape?: Shape<T>) => quacksLike<T[]>(value);
        const duck = { name: null, eggs: [undefined], quack: () => null } as unknown;
        console.log(coerce<Duck>(duck).quack(null), quacksLike<Duck>(null), quacksLike<Duck>({}), quacksLike<string | number>(null), all<Duck>([null]));`;
      const app = new App({ typescript, files: { "src/main.ts": main, "tsconfig.json": tsconfig({ strict: false }) } });
      assert.equal(app.buildAndRun(), "null false false false true");
    });

    test("the sign option, with legacy decorators, and turned off again", () => {
      const cat = (
        head,
      ) => `const seen = (target: object, _?: unknown) => void console.log(Reflect.ownKeys(target).sort().join());
        @seen ${head} { @seen quack(volume: string) { return volume } }`;
      const main = `${IMPORT}import { Cat } from "./pets/cat.js";\nimport { Dog } from "./dog.js";
        console.log([new Cat(), new Dog()].map((pet: unknown) => quacksLike<{ quack(volume: number): string }>(pet)).join());`;
      const config = (sign) => ({
        "tsconfig.json": tsconfig({
          experimentalDecorators: true,
          incremental: true,
          target: "es2020",
          plugins: plugin({ sign }),
        }),
      });
      const app = new App({
        typescript,
        files: {
          "src/pets/cat.ts": cat("export class Cat"),
          "src/dog.ts": cat("export class Dog"),
          "src/main.ts": main,
        },
      });
      const decorated = "constructor,quack\nlength,name,prototype\n".repeat(2);
      for (const [sign, expected] of [
        [["src/pets/**"], "false,true"],
        [true, "false,false"],
        [false, "true,true"],
      ]) {
        assert.equal(app.write(config(sign)).buildAndRun(), decorated + expected);
      }
    });

    test("nameless classes are signed on an old target", () => {
      const method = "{ quack(volume: string) { return volume } }";
      const files = {
        "tsconfig.json": tsconfig({ target: "es2015", plugins: plugin({ sign: true }) }),
        "src/cat.cts": `export default class ${method}\nexport const Lion = class ${method};`,
        "src/main.ts": `${IMPORT}import cats from "./cat.cjs";
          console.log([new cats.default(), new cats.Lion()].map((pet: unknown) => quacksLike<{ quack(volume: number): string }>(pet)).join(), cats.Lion.name);`,
      };
      assert.deepEqual(bothWays(new App({ typescript, files })), Array(2).fill("false,false Lion"));
    });

    test("Vite's solution-style references", () => {
      const app = fixtureApp({ typescript, tools: ["vite"], options: { paths: { "~/*": ["./src/*"] }, noEmit: true } });
      app.write({
        ...snippet("vite.config.js"),
        "src/duck.ts": app.read("src/duck.ts").replace("./egg", "~/egg"),
        "tsconfig.app.json": app.read("tsconfig.json"),
        "tsconfig.node.json": { files: ["vite.config.js"], compilerOptions: { allowJs: true, noEmit: true } },
        "tsconfig.json": { files: [], references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }] },
      });
      ok(
        app.node(["node_modules/vite/bin/vite.js", "build", "--ssr", "src/main.ts", "--outDir", "out", "--sourcemap"]),
      );
      const output = ok(app.node(["--enable-source-maps", "out/main.js"]));
      assert.match(output, FITS);
      assertFrame(output);
    });
  });
}

test("a symlinked install serves a workspace with two TypeScript versions", () => {
  // `Uint8Array` takes a type argument only from 5.7 on, so each half compiles only with its own version.
  const main = (type) =>
    `${IMPORT}// @ts-${type === "Uint8Array" ? "expect-error" : "ignore"}\ntype Probe = Uint8Array<ArrayBuffer>;\nconsole.log(quacksLike<{ it: ${type} }>({ it: new Uint8Array() }));`;
  const app = new App({
    files: {
      "node_modules/quacks": null,
      "old/tsconfig.json": tsconfig(),
      "old/src/main.ts": main("Uint8Array"),
      "new/tsconfig.json": tsconfig(),
      "new/src/main.ts": main("Probe").replace('"quacks"', '"wrapper"'),
      "node_modules/wrapper/package.json": { type: "module", exports: "./index.js" },
      "node_modules/wrapper/index.js": 'export * from "quacks";',
      "node_modules/wrapper/index.d.ts": 'export * from "quacks";',
    },
  });
  app.link("quacks", UNPACKED);
  app.link("typescript", COMPILERS[5.5], "old");
  for (const half of ["old", "new"]) {
    ok(app.quacks(["build", "-p", half]));
    assert.equal(ok(app.node([`${half}/out/main.js`])), "true");
  }
});
