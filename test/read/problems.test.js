import assert from "node:assert/strict";
import { test } from "node:test";
import { App, ok, refused } from "../support/app.js";
import { inFullMatrix } from "../support/matrix.js";

const CASES = [
  ["QK1001.*Shape<T>", "export const a = <T>(v: unknown) => coerce<T[]>(v);"],
  ["QK1001.*Shape<Partial<T>>", "export const b = <T>(v: unknown, shape?: Shape<T>) => coerce<Partial<T>>(v);"],
  [
    'QK1001.*Shape<T\\["id"\\]>',
    'export const c = <T extends { id: 1 }>(v: unknown, shape?: Shape<T>) => coerce<T["id"]>(v);',
  ],
  ["QK1001.*Shape<T>", "export class D<T> { shape?: Shape<T>; m() { return function () { return coerce<T>(1); }; } }"],
  ["QK1001.*Shape<this>", "export class E { m() { return coerce<this>(1); } }"],
  ["QK1002", "coerce<Missing>(1);"],
  ["QK1002.*'egg'", "coerce<{ egg: Lost[] }>(1);"],
  ["QK1002", 'coerce<Pick<Lost, "a">>(1);'],
  ["QK1002.*'Heir' extends", "interface Heir extends Lost { a: 1 } coerce<Heir>(1);"],
  ["QK1003.*coerce<Duck>", "export const f = coerce(1);"],
  ["QK1003", "export const g: any = coerce(1);"],
  ["QK1004", "coerce<string>(...([1] as [unknown]));"],
  ["QK1005.*20,000", "coerce<`${Digit}${Digit}${Digit}${Digit}${0 | 1 | 2}`>(1);"],
  ["QK1005", "coerce<Many>(1);"],
];

const HEAD = `import { coerce, type Shape } from "quacks";
import type { Lost } from "./lost.js";
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9; type Box<T> = { it: T }; type Many = { [K in \`\${Digit}\${Digit}\${Digit}\${Digit}\`]: [Box<K>] };
`;

for (const typescript of [7, 5.5, ...inFullMatrix(6)]) {
  test(`each build error has its file, line, column, code and fix, on TypeScript ${typescript}`, () => {
    const app = new App({ typescript, files: { "src/main.ts": HEAD + CASES.map(([, code]) => code).join("\n") } });
    const result = app.quacks(["build"]);
    refused(result, /TS2307/);
    const lines = result.stdout.split("\n").filter((line) => line.includes("error QK"));
    CASES.forEach(([pattern, code], index) =>
      assert.match(
        lines[index],
        new RegExp(`^src/main\\.ts\\(${index + 4},${code.indexOf("coerce") + 1}\\): error ${pattern}`),
      ),
    );
    assert.equal(app.has("out"), false);
  });
}

for (const typescript of [7, 5.9]) {
  test(`quacks explain, on TypeScript ${typescript}`, () => {
    const text =
      "interface Repo<T> { readonly size: number; find(id: string & { brand: 1 }): T;\n/** @unchecked */ raw: T }";
    const app = new App({ typescript, files: { "src/repo.ts": text } });
    assert.equal(
      ok(app.quacks(["explain", "src/repo.ts", "Repo<Date>"])),
      `Repo<Date>

Checked:
  readonly size: number
  find(id: string): Date

Checked less than the type says:
  raw: tagged @unchecked
  find.id: a branded type is checked without its brand`,
    );
    assert.match(
      ok(app.quacks(["explain", "src/repo.ts", "Repo<{ save(): void }>"])),
      /\nCalls that a plain view does not check:\n {2}find\.result\.save: `deep` or `enforce` would check its calls$/,
    );
    refused(app.quacks(["explain", "src/repo.ts", "Rep"]), /Rep is not a type in src\/repo\.ts/);
    refused(app.quacks(["explain", "none.ts", "Repo"]), /Cannot read none\.ts/);
    refused(app.quacks(["explain", "src/repo.ts"]), /one file and one type/);
  });
}
