import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type MagicString from "magic-string";
import { findUp } from "../../../compiler/locate.js";
import { hashOf } from "../../../emit/helpers.js";
import type { Helper } from "../../../emit/helpers.js";
import { literal } from "../../../emit/literal.js";
import { canImport } from "../../../project/sharing.js";
import type { Transformed } from "../../../project/transform.js";
import { normalise } from "../../../project/tsconfig.js";
import { PACKAGE } from "../../../read/direct.js";
import { printModule } from "../../../rewrite/shared-modules.js";

// With every export checked, the helpers can be many times as long as the source. Vitest would parse them twice, map them,
// and send them to each worker. So they go into a file under `node_modules`, which it leaves to Node.

/** Helpers of fewer characters than this stay where they are. */
const SHORT = 10_000;
const KEPT_FOR = 7 * 24 * 60 * 60 * 1000;

const swept = new Set<string>();

/** The text of a file that imports its helpers from the disk. It gives nothing for a file that keeps them. */
export function withHelpersOnDisk({ file, plan, problems, textFor }: Transformed): MagicString | undefined {
  const { helpers, functions, importAt } = plan;
  const installed = findUp(dirname(file), join("node_modules", PACKAGE));
  if (!installed || !functions.length || importAt === undefined || problems.length || !canImport(file, plan))
    return undefined;
  const code =
    printModule({ helpers, imports: new Map(), importsRuntime: true }, String) + adoptTwins(helpers, installed);
  const path = join(dirname(installed), ".cache", PACKAGE, `${hashOf(file)}${hashOf(code)}.mjs`);
  if (code.length < SHORT || !keep(path, code)) return undefined;
  // The source calls only the helpers that have this prefix.
  const names = helpers.map(({ name }) => name).filter((name) => name.startsWith("__quacks_"));
  const shared = { at: importAt, imports: new Map([[path, names]]), specifierOf: normalise };
  return textFor({ ...plan, helpers: [], shared });
}

/** Statements that put in the place of each shared helper the first of that name to be loaded, so that a type is made once. */
function adoptTwins(helpers: Helper[], installed: string): string {
  const shared = [...new Set(helpers.flatMap(({ needs }) => needs))].filter((name) => !name.startsWith("__quacks_"));
  const table = `const twins = globalThis[Symbol.for(${literal(`quacks.helpers ${installed}`)})] ??= {};\n`;
  return table + shared.map((name) => `${name} = twins.${name} ??= ${name};\n`).join("");
}

/** Writes a file whole, unless it is there. It is false where that is not allowed. */
function keep(path: string, code: string): boolean {
  try {
    sweep(dirname(path));
    if (existsSync(path)) utimesSync(path, new Date(), new Date());
    else {
      writeFileSync(`${path}.${process.pid}`, code);
      renameSync(`${path}.${process.pid}`, path);
    }
    return true;
  } catch {
    return false;
  }
}

/** Makes the folder, and once in a run removes the files that no run has used for a week. */
function sweep(folder: string): void {
  mkdirSync(folder, { recursive: true });
  if (swept.has(folder)) return;
  swept.add(folder);
  for (const path of readdirSync(folder).map((name) => join(folder, name)))
    if (statSync(path).mtimeMs < Date.now() - KEPT_FOR) rmSync(path, { force: true });
}
