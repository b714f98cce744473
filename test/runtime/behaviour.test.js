// Compiles test/cases with every compiler and host that emits JavaScript, and runs the output.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import * as runtime from "../../dist/esm/format-3.js";
import { App, NODE_TYPES, ok, tsconfig } from "../support/app.js";
import { inFullMatrix } from "../support/matrix.js";

const CASES = readdirSync(new URL("../cases", import.meta.url)).filter((name) => name.endsWith(".test.ts"));

const BUILDS = [
  { typescript: 5.5, host: "ts-patch", optimize: "speed" },
  { typescript: 6, host: "ts-patch", optimize: "size" },
  { typescript: 7, host: "quacks build", optimize: "speed" },
  ...inFullMatrix(
    { typescript: 5.9, host: "ts-patch", optimize: "size" },
    { typescript: 5.9, host: "quacks build", optimize: "speed" },
    { typescript: 6, host: "ts-patch", optimize: "speed" },
    { typescript: 7, host: "quacks build", optimize: "size" },
  ),
];

/** A runtime whose call sites give back their type. */
const reveal = (type) => type;
const REVEALING = { ...runtime, site: reveal, guardFor: reveal, checked: reveal, checkedKeywords: reveal };

/** A type as text, without the code that is emitted for it. A part that has come before is given by its number. */
function textOf(type) {
  const numbers = new Map();
  return JSON.stringify(type, (field, value) => {
    if (field === "countsSteps") return undefined;
    if (typeof value !== "object" || !value) return typeof value === "symbol" ? String(value) : value;
    return numbers.get(value) ?? (numbers.set(value, numbers.size), value);
  });
}

/** The types of a compiled file's shapes, as the runtime would get them. */
function descriptorsIn(code) {
  const helpers = code.slice(code.search(/^function __quacks_/m)).replace(/^export \{\};$/m, "");
  const names = [...helpers.matchAll(/^function (__quacks_\w{8})\(/gm)].map((match) => match[1]);
  const shapes = new Function("__q", `${helpers}\nreturn [${names}]`)(REVEALING).map((helper) => helper());
  return shapes.map((shape) => textOf(shape.types ?? shape));
}

/** Types, read in full as `T`, that Node or the language declares differently for TypeScript 5.5. */
const DECLARED_DIFFERENTLY = /"name":"(Pick<typeof node:fs|Set"|Map"|Buffer"|Uint8Array")/;

const descriptors = new Map();

for (const { typescript, host, optimize } of BUILDS) {
  test(`TypeScript ${typescript}, ${host}, optimize: ${optimize}`, async (t) => {
    const plugins = [{ transform: "quacks/transformer", optimize }];
    const app = new App({
      typescript,
      files: { "tsconfig.json": tsconfig({ ...NODE_TYPES, sourceMap: true, plugins }) },
    });
    app.copy("test/cases", "src");
    ok(host === "ts-patch" ? app.tspc() : app.quacks(["build"]));
    for (const name of CASES) {
      await t.test(name, () => {
        const file = `out/${name.replace(/ts$/, "js")}`;
        assert.match(ok(app.node(["--enable-source-maps", "--test-reporter=tap", file])), /^# pass [1-9]/m);
        assert.equal(/fast: ?function|\.test ?= ?p\d|function r0\(/.test(app.read(file)), optimize === "speed");
        descriptorsIn(app.read(file)).forEach((descriptor, index) => {
          const key = `${name} ${index} ${typescript === 5.5 && DECLARED_DIFFERENTLY.test(descriptor)}`;
          if (!descriptors.has(key)) descriptors.set(key, descriptor);
          assert.equal(descriptor, descriptors.get(key));
        });
      });
    }
  });
}
