import { parseArgs } from "node:util";
import { BuildError } from "../compiler/errors.js";
import type { CommonOptions } from "./conclude.js";

export interface Options extends CommonOptions {
  target: string;
  strict: boolean;
  exercise: boolean;
  seed: number | undefined;
  run: string | undefined;
  /** How many seconds an entry may take to load. */
  timeout: number;
}

const FLAGS = {
  strict: { type: "boolean" },
  exercise: { type: "boolean" },
  seed: { type: "string" },
  run: { type: "string" },
  baseline: { type: "string" },
  update: { type: "boolean" },
  json: { type: "boolean" },
  timeout: { type: "string" },
} as const;

const EXAMPLES: Partial<Record<string, string>> = {
  seed: "1",
  run: '"npm test"',
  baseline: "known.json",
  timeout: "60",
};
const LONGEST_TIMEOUT = 86_400;

type FlagName = keyof typeof FLAGS;

interface Parsed {
  values: Partial<Record<FlagName, string | boolean>>;
  positionals: string[];
  common: CommonOptions;
}

/** Reads the flags that both commands have, and the `own` ones of this command. */
export function parseFlags(command: string, args: string[], own: FlagName[]): Parsed {
  const { values, positionals } = parseArgs({ args, options: FLAGS, strict: false, allowPositionals: true });
  const known: string[] = ["baseline", "update", "json", ...own];
  for (const [flag, value] of Object.entries(values)) {
    if (!known.includes(flag)) throw new BuildError(`quacks ${command} has no flag "${flag}". See quacks --help.`);
    const example = EXAMPLES[flag];
    if (!example && value !== true) throw new BuildError(`--${flag} takes no value.`);
    if (example && (typeof value !== "string" || !value.trim() || value.startsWith("--")))
      throw new BuildError(`--${flag} needs a value, as in: --${flag} ${example}`);
  }
  if (values.update && !values.baseline) throw new BuildError("--update writes a baseline. Add --baseline <file>.");
  const common = { baseline: values.baseline?.toString(), update: !!values.update, json: !!values.json };
  return { values, positionals, common };
}

/** The options of `quacks check`. */
export function parseOptions(args: string[]): Options {
  const { values, positionals, common } = parseFlags("check", args, ["strict", "exercise", "seed", "run", "timeout"]);
  const [target, ...more] = positionals;
  if (!target || more.length) {
    const quotes = values.run ? ' Put the command in quotes: --run "npm test"' : "";
    throw new BuildError(`Name one package or folder, as in: quacks check semver${quotes && `.${quotes}`}`);
  }
  const options = {
    target,
    strict: !!values.strict,
    exercise: !!values.exercise,
    seed: values.seed === undefined ? undefined : Number(values.seed),
    run: values.run?.toString(),
    ...common,
    timeout: Number(values.timeout ?? 10),
  };
  if (!Number.isSafeInteger(options.seed ?? 0)) throw new BuildError("--seed must be a whole number, as in: --seed 1");
  if (options.seed !== undefined && !options.exercise)
    throw new BuildError("--seed replays --exercise. Add that flag.");
  if (!(options.timeout > 0 && options.timeout <= LONGEST_TIMEOUT))
    throw new BuildError(`--timeout must be a number of seconds, over 0 and up to ${LONGEST_TIMEOUT}.`);
  return options;
}
