// Declarations under node_modules, which nobody here can edit: the option `unchecked`, and what libraries declare.
import assert from "node:assert/strict";
import { test } from "node:test";
import { App, ok, refused, tsconfig } from "../support/app.js";
import { inFullMatrix } from "../support/matrix.js";

const methods = (count) => Array.from({ length: count }, (_, index) => `m${index}(): void;`).join(" ");

const LIBRARY = `
export interface Reply<T> { status: number; _data: T }
export type Typed = { id: number } & { _status: number };
export declare class Link { constructor(public _phantom: number); id: number }
export interface Stub { __RPC_STUB_BRAND: () => void; dup(): void }
export interface Helpers { (): void; ${methods(5)} }
export interface Logger { (): void; ${methods(2)} }
type Hook<F> = F | ({ handler: F } & { order?: "pre" | "post" });
export interface Plugin { load?: Hook<(id: string) => string> }
export declare class Pending<T> extends Promise<T> { raw(): string }
export declare class Stream<T> { [Symbol.asyncIterator](): AsyncIterator<T>; tee(): void }
export interface Wide { ${methods(200)} }`;

const MAIN = `
import { coerce, describe, enforce, explain, quacksLike } from "quacks";
import type * as lib from "lib";
const faults: string[] = [];
const onViolation = ({ path }: { path: string }) => void faults.push(path);
const withMethods = { m0() {}, m1() {}, m2() {}, m3() {}, m4() {} };

const nested = { reply: { status: 200 }, typed: { id: 1 }, link: { id: 1 } };
type Nested = { reply: lib.Reply<string>; typed: lib.Typed; link: lib.Link };
const broken = () => ({ load: { handler: () => 1 } });
for (const plugin of [coerce<lib.Plugin>(broken() as unknown, { deep: true, onViolation }), enforce<lib.Plugin>(broken() as unknown, { onViolation })])
  (plugin.load as { handler(id: string): string }).handler("a");
const stream = { tee() {}, async *[Symbol.asyncIterator]() { yield "1"; } };
const open = () => Object.assign(Promise.resolve(stream), { raw() {} });
const client = enforce<{ open(): lib.Pending<lib.Stream<number>> }>({ open } as unknown, { onViolation });
for await (const item of await client.open()) void item;

console.log(JSON.stringify({
  unchecked: [quacksLike<Nested>(nested), quacksLike<Nested>({ ...nested, reply: {} })],
  listed: describe<Nested>().unchecked.map(({ path }) => path),
  brand: [quacksLike<lib.Stub>({ dup() {} }), quacksLike<{ stub: lib.Stub }>({ stub: { dup() {} } }), quacksLike<{ __OWN_BRAND: 1 }>({})],
  callable: [quacksLike<{ it: lib.Helpers }>({ it: withMethods }), quacksLike<{ it: lib.Logger }>({ it: withMethods })],
  holder: explain<lib.Plugin>({ load: { order: "first" } }).map(({ path }) => path),
  faults,
}));`;

function appWith(unchecked, typescript) {
  return new App({
    typescript,
    files: {
      "node_modules/lib/package.json": { name: "lib", types: "index.d.ts" },
      "node_modules/lib/index.d.ts": LIBRARY,
      "src/main.ts": MAIN,
      "tsconfig.json": tsconfig({ plugins: [{ transform: "quacks/transformer", unchecked }] }),
    },
  });
}

for (const typescript of [7, 5.5, ...inFullMatrix(6)]) {
  test(`a library's types, on TypeScript ${typescript}`, () => {
    const app = appWith(["Reply._data", "Typed._status", "Link._phantom", "Reply._dta", "Nested._data"], typescript);
    const built = app.quacks(["build"]);
    ok(built);
    assert.deepEqual(built.output.match(/(?<=warning: ")[^"]*/g), ["Reply._dta", "Nested._data"]);
    assert.match(built.output, /"Nested._data".*Did you mean "Reply._data"\?/);
    assert.deepEqual(JSON.parse(ok(app.node(["out/main.js"]))), {
      unchecked: [true, false],
      listed: ["reply._data", "typed._status", "link._phantom"],
      brand: [true, true, false],
      callable: [true, false],
      holder: ["load.handler", "load.order"],
      faults: ["result", "result", "result[0]"],
    });
  });
}

test("an entry of unchecked that cannot name a member is refused", () => {
  refused(appWith("Reply._data").quacks(["build"]), /"unchecked" must be a list of members/);
  refused(appWith(["_data"]).quacks(["build"]), /"_data" in "unchecked" names no member\. Give a type's name/);
});

test("quacks explain prints a screenful, unless it is asked for all", () => {
  const app = appWith([]);
  const explain = (...flags) => ok(app.quacks(["explain", "src/main.ts", "lib.Wide", ...flags]));
  assert.ok(explain().split("\n").length <= 50);
  assert.match(explain(), /and 159 more; add --all/);
  assert.match(explain("--all"), /m199\(\): void/);
});
