import { programName } from "./paths.js";

/** One program that a script of package.json runs. */
export interface Command {
  script: string;
  program: string;
  args: string[];
  /** The arguments of each `cd` before it. */
  folders: string[];
  /** The variables and wrappers before the program, such as `NODE_OPTIONS=...` and `npx`. */
  prefix: string[];
  /** Where the program and each argument are in the script. It is missing where no word can safely be added. */
  spans?: Span[];
}

export type Span = [start: number, end: number];

interface Word {
  text: string;
  start: number;
  end: number;
}

/** An operator, or a word with its quoted parts. A backslash is left alone: on Windows it is part of a path. */
const TOKEN = /[&|;()\n]+|(?:"(?:\\"|[^"])*"|'[^']*'|[^\s&|;()])+/g;
/** These run the command that follows them. */
const WRAPPER = /^(npx|bunx|pnpx|dlx|exec|env|cross-env|dotenv|env-cmd|c8|nyc|time)$/;
/** These take whole commands as arguments. */
const RUNNER = /^(concurrently|conc|nodemon|sh|bash|cross-env-shell)$/;
const PACKAGE_MANAGER = /^(npm|pnpm|yarn)$/;
const SCRIPT_RUNNER = /^(npm|pnpm|yarn|bun|run-[sp]|npm-run-all)$/;
/** With one of these, a package manager runs the scripts of other packages. */
const OTHER_PACKAGES = /^(-[rFCw]|--(recursive|filter|dir|cwd|prefix|parallel)|(--)?workspaces?)(=|$)/;

export function parseScripts(scripts: Record<string, unknown>): Command[] {
  const parse = (script: string, line: string, offset: number, outer: string[], isEditable = true): Command[] => {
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
      const prefix = words.slice(0, words.indexOf(first)).map(({ text }) => text);
      if (bin >= 0)
        return { script, program: programName(args[bin] ?? ""), args: args.slice(bin + 1), folders, prefix };
      const inner = (RUNNER.test(program) ? rest : []).flatMap(({ text, start, end }) => {
        const inner = text.replace(/^--exec=/, "");
        // Only a command in quotes has room for another word.
        const isQuoted =
          line.slice(end - offset - inner.length - 1, end - offset - 1) === inner && end - start > text.length;
        return parse(script, inner, end - inner.length - 1, folders, isEditable && isQuoted);
      });
      const spans = isEditable ? [first, ...rest].map(({ start, end }): Span => [start, end]) : undefined;
      return [{ script, program, args, folders, prefix, spans }, ...inner];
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
  const runsScript = first === "npm" || second === "run" || second in scripts || OTHER_PACKAGES.test(second);
  const runsProgram = second === "exec" || !runsScript;
  const isPrefix = /^(\w+=|-)/.test(first) || WRAPPER.test(first) || (PACKAGE_MANAGER.test(first) && runsProgram);
  return isPrefix ? unwrap(words.slice(1), scripts) : words;
}

/** The value of a flag, in either spelling. */
export function flagValue({ args }: Command, ...names: string[]): string | undefined {
  const index = args.findLastIndex((arg) => names.includes(arg.split("=")[0] ?? ""));
  const value = /=(.*)/.exec(args[index] ?? "")?.[1] ?? args[index + 1];
  return index < 0 || value?.startsWith("-") ? undefined : value;
}

/** The commands in the order in which they run, with those of each script that one of them calls. */
export function withCalledScripts(commands: Command[], all: Command[], seen = new Set<string>()): Command[] {
  return commands.flatMap((command) => {
    seen.add(command.script);
    const callsScripts = SCRIPT_RUNNER.test(command.program) && !command.args.some((arg) => OTHER_PACKAGES.test(arg));
    const names = callsScripts ? command.args.filter((name) => !seen.has(name)) : [];
    const called = names.flatMap((name) => all.filter(({ script }) => script === name));
    return [command, ...withCalledScripts(called, all, seen)];
  });
}
