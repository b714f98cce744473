// test/fixtures/app goes through every host. `check.ts` uses `Duck`, which uses `Egg` by `import type`.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { App, tsconfig } from "./app.js";
import { ROOT } from "./paths.js";

export const FITS = /duck: fits/;
export const CHANGED = /duck: expected string/;
export const BUILD_ERROR = /QK1001.*Shape<T>/;

export const CHANGE_EGG = { "src/egg.ts": "export type Weight = string;\nexport interface Egg { weight: Weight }\n" };

const CHECK = readFileSync(join(ROOT, "test/fixtures/app/src/check.ts"), "utf8");
const lines = CHECK.split("\n");

/** Adds a site that cannot be read, at the line `ERROR_LINE`. */
export const BREAK_CHECK = {
  "src/check.ts": `${CHECK}export const broken = <T,>(value: unknown) => coerce<T>(value);\n`,
};
export const ERROR_LINE = lines.length;

export function fixtureApp({ options, files, ...rest } = {}) {
  const config = tsconfig({ module: "preserve", moduleResolution: "bundler", isolatedModules: true, ...options });
  return new App({ ...rest, files: { "tsconfig.json": config } }).copy("test/fixtures/app").write(files ?? {});
}

/** Asserts that a stack frame names the user's own line, and the column too where the host keeps it. */
export function assertFrame(output, { column = true } = {}) {
  const line = lines.findIndex((each) => each.includes("coerce<Duck>(null)"));
  // In CommonJS output the call is `(0, quacks.coerce)(...)`, which engines place at its parenthesis.
  const columns = [1, "coerce".length + 1].map((offset) => lines[line].indexOf("coerce<Duck>(null)") + offset);
  assert.match(output, new RegExp(`check\\.ts:${line + 1}:${column ? `(${columns.join("|")})\\b` : ""}`));
}

/** The code block of the set-up page whose first line is a comment with this file's name. */
export function snippet(file) {
  const page = readFileSync(join(ROOT, "docs/setup.md"), "utf8");
  const block = [...page.matchAll(/^```\w+\n([^]*?)^```/gm)]
    .map((match) => match[1])
    .find((code) => code.startsWith(`// ${file}\n`) || code.startsWith(`# ${file}\n`));
  assert.ok(block, `docs/setup.md has no snippet for ${file}`);
  return { [file]: block };
}
