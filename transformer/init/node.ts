import type { Command } from "./commands.js";
import { generateFirst } from "./generate-first.js";
import { running, scriptLabel } from "./step.js";
import type { Package, ScriptEdit, Step } from "./step.js";

const ENTRY = "quacks/register";
/** Node's flags that take the next word as their value. */
const TAKES_VALUE =
  /^(-[rCep]|--(import|require|(experimental-)?loader|conditions|eval|print|env-file(-if-exists)?|watch-path|test-(reporter(-destination)?|(name|skip)-pattern|concurrency|timeout|shard|coverage-(in|ex)clude)))$/;
/** The loaders of TypeScript that have not been tried beside `quacks/register`, as tsx has. */
const OTHER_LOADER = /(^|=)(ts-node|@swc-node|@swc\/register|@babel\/register|esbuild-register|jiti)(\/|$)/;
const TSX = /(^|=)tsx(\/|$)/;
const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;

/** Loads `quacks/register` into each `node` and `tsx` that runs TypeScript. */
export function nodeSteps(target: Package): (Step | ScriptEdit)[] {
  return running(target, "node", "tsx")
    .filter(loadsTypeScript)
    .map((command) => {
      const { script, program, args, prefix, spans } = command;
      if ([...prefix, ...args].some((word) => word.includes(ENTRY)))
        return { tool: scriptLabel(script), kind: "ready", file: "package.json" };
      const [, end] = spans?.[program === "tsx" && args[0] === "watch" ? 1 : 0] ?? [];
      if (end === undefined || args.some((arg) => OTHER_LOADER.test(arg))) return generateFirst(target, command);
      return { kind: "script", command, span: [end, end], text: ` --import ${ENTRY}` };
    });
}

/** Whether a command of `node` or `tsx` may run TypeScript. */
export function loadsTypeScript({ program, args }: Command): boolean {
  if (program === "tsx") return true;
  const isOperand = (arg: string, index: number): boolean =>
    !arg.startsWith("-") && !TAKES_VALUE.test(args[index - 1] ?? "");
  const entry = args.findIndex(isOperand);
  // The words after the entry file are the program's own.
  const own = entry < 0 ? args : args.slice(0, entry + 1);
  if (own.some((arg) => TYPESCRIPT_FILE.test(arg) || TSX.test(arg) || OTHER_LOADER.test(arg) || arg.includes(ENTRY)))
    return true;
  if (!own.includes("--test")) return false;
  // The test runner finds TypeScript files by itself, unless every pattern that it is given rules them out.
  const patterns = args.filter(isOperand);
  return !patterns.length || patterns.some((pattern) => /\*$|[.{,][cm]?tsx?\b/.test(pattern));
}
