import { literal } from "../../../emit/literal.js";
import { SUBJECT } from "./protocol.js";
import type { Task } from "./protocol.js";

/** How those steps start that are more than one expression. */
const STATEMENT = /^(const|var|try) /;

/** A program that repeats a finding, and prints the last step's value. It needs no top-level `await`, so `node -e` runs it. */
export function programOf(specifier: string, how: Task["how"], steps: string[]): string {
  const lines = steps.map((step, at) => {
    const shown = at === steps.length - 1 && !STATEMENT.test(step) ? `console.log(${step})` : step;
    return shown.endsWith("}") ? shown : `${shown};`;
  });
  const indented = lines.map((line) => `  ${line}`);
  if (how === "import") return [`import(${literal(specifier)}).then(async (${SUBJECT}) => {`, ...indented, "});"].join("\n");
  const body = lines.some((line) => line.includes("await ")) ? ["(async () => {", ...indented, "})();"] : lines;
  return [`const ${SUBJECT} = require(${literal(specifier)});`, ...body].join("\n");
}
