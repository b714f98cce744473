import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative, resolve, sep } from "node:path";
import { literal } from "../../emit/literal.js";
import type { Entry, Subject } from "../types.js";
import { SUBJECT } from "./protocol.js";

/** How those steps start that are more than one expression. */
const STATEMENT = /^(const|var|try) /;

/** What loads an entry from the current folder: its name if the package is installed here, and else its file. */
export function specifierFor({ name, root }: Subject, { specifier, file }: Entry): string {
  const folders = createRequire(resolve("index.js")).resolve.paths(name) ?? [];
  const installed = folders.map((folder) => join(folder, name)).find(existsSync);
  return installed && realpathSync(installed) === root ? specifier : `./${relative(".", file).replaceAll(sep, "/")}`;
}

/** A program that repeats a finding, and prints the last step's value. It has no top-level `await`, so `node -e` runs it. */
export function programOf(specifier: string, how: Entry["how"], isNamespace: boolean, steps: string[]): string {
  const lines = steps.map((step, at) => {
    const shown = at === steps.length - 1 && !STATEMENT.test(step) ? `console.log(${step})` : step;
    return shown.endsWith("catch {}") ? shown : `${shown};`;
  });
  const indented = lines.map((line) => `  ${line}`);
  if (how === "import") {
    const parameter = isNamespace ? SUBJECT : `{ default: ${SUBJECT} }`;
    return [`import(${literal(specifier)}).then(async (${parameter}) => {`, ...indented, "});"].join("\n");
  }
  const body = lines.some((line) => line.includes("await ")) ? ["(async () => {", ...indented, "})();"] : lines;
  return [`const ${SUBJECT} = require(${literal(specifier)});`, ...body].join("\n");
}
