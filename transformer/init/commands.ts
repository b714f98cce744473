import { programName } from "./paths.js";

/** One program that a script of package.json runs. */
export interface Command {
  script: string;
  program: string;
  args: string[];
  /** The arguments of each `cd` before it. */
  folders: string[];
  /** Where the program is named in the script, unless that is as a file for Node. */
  span?: [start: number, end: number];
}

interface Word {
  text: string;
  start: number;
  end: number;
}

/** An operator, or a word with its quoted parts. A backslash is left alone: on Windows it is part of a path. */
const TOKEN = /[&|;()\n]+|(?:"(?:\\"|[^"])*"|'[^']*'|[^\s&|;()])+/g;
/** These run the command that follows them. */
const WRAPPER = /^(npx|bunx|pnpx|exec|env|cross-env|dotenv|env-cmd|c8|nyc|time)$/;
/** These take whole commands as arguments. */
const RUNNER = /^(concurrently|conc|nodemon|sh|bash|cross-env-shell)$/;
const PACKAGE_MANAGER = /^(npm|pnpm|yarn)$/;

export function parseScripts(scripts: Record<string, unknown>): Command[] {
  const parse = (script: string, line: string, offset: number, outer: string[]): Command[] => {
    const groups: Word[][] = [[]];
    for (const { 0: raw, index } of line.matchAll(TOKEN)) {
      const text = raw.replace(/"((?:\\"|[^"])*)"|'([^']*)'/g, "$1$2");
      if (/^[&|;()\n]/.test(raw)) groups.push([]);
      else groups.at(-1)?.push({ text, start: offset + index, end: offset + index + raw.length });
    }
    let folders = outer;
    return groups.flatMap((words) => {
      const [first, ...rest] = unwrap(words, scripts);
      if (!first) return [];
      const program = programName(first.text);
      const args = rest.map(({ text }) => text);
      if (program === "cd") folders = [...folders, ...args];
      // `node --inspect node_modules/.bin/jest` runs Jest.
      const bin = program === "node" ? args.findIndex(isToolFile) : -1;
      if (bin >= 0) return { script, program: programName(args[bin] ?? ""), args: args.slice(bin + 1), folders };
      const inner = (RUNNER.test(program) ? rest : []).flatMap(({ text, start, end }) =>
        parse(script, text, end - start > text.length ? start + 1 : start, folders),
      );
      return [{ script, program, args, folders, span: [first.start, first.end] }, ...inner];
    });
  };
  return Object.entries(scripts).flatMap(([name, line]) => (typeof line === "string" ? parse(name, line, 0, []) : []));
}

function isToolFile(arg: string): boolean {
  return /(^|[\\/])node_modules[\\/](.*[\\/])?\.?bin[\\/]/.test(arg);
}

/** Drops variables and wrappers from the start of a command. */
function unwrap(words: Word[], scripts: object): Word[] {
  const [first = "", second = ""] = words.map(({ text }) => text);
  const dashes = words.findIndex(({ text }) => text === "--");
  if (/^(dotenv|env-cmd|c8|nyc)$/.test(first) && dashes > 0) return unwrap(words.slice(dashes + 1), scripts);
  if (/^(-[pef]|--package)$/.test(first)) return unwrap(words.slice(2), scripts);
  // pnpm and Yarn run a program by its name, where no script has it.
  const runsProgram = second === "exec" || (first !== "npm" && second !== "run" && !(second in scripts));
  const isPrefix = /^(\w+=|-)/.test(first) || WRAPPER.test(first) || (PACKAGE_MANAGER.test(first) && runsProgram);
  return isPrefix ? unwrap(words.slice(1), scripts) : words;
}

/** The value of a flag, in either spelling. */
export function flagValue({ args }: Command, ...names: string[]): string | undefined {
  const index = args.findLastIndex((arg) => names.includes(arg.split("=")[0] ?? ""));
  const value = /=(.*)/.exec(args[index] ?? "")?.[1] ?? args[index + 1];
  return index < 0 || value?.startsWith("-") ? undefined : value;
}

/** The scripts that build or test, with those that they run. */
export function buildAndTestScripts(commands: Command[]): Set<string> {
  const all = commands.map(({ script }) => script);
  const found = new Set(all.filter((name) => /^(pre|post)?(build|test)/.test(name)));
  for (const name of found) {
    const calls = commands.filter(
      ({ script, program }) => script === name && /^(npm|pnpm|yarn|bun|run-[sp]|npm-run-all)$/.test(program),
    );
    for (const arg of calls.flatMap(({ args }) => args)) if (all.includes(arg)) found.add(arg);
  }
  return found;
}
